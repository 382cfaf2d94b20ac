using System;
using Vtin.Interop;

namespace Vtin
{
    public sealed partial class Pump
    {
        /// <summary>
        /// Asks the terminal. Events that arrive meanwhile keep their order, and come from later reads.
        /// Other calls on the pump wait until this one ends.
        /// </summary>
        public unsafe QueryResult Query(Query query, TimeSpan timeout, out Event answer)
        {
            if (query == null) throw new ArgumentNullException(nameof(query));
            uint limit = Times.Milliseconds(timeout, nameof(timeout));
            NativeEvent raw;
            NativeBatch batch;
            using (TakeTurn())
            {
                Status status = Check(query.AnswerStart == null
                    ? Native.vtin_pump_query(
                        handle, query.Kind + query.Route, query.Number, query.Name, limit, &raw, &batch)
                    : Native.vtin_pump_query_raw(
                        handle, query.Name, query.AnswerStart, query.Route, limit, &raw, &batch));
                answer = status == Status.Ok ? Event.Copy(raw, PayloadOf(batch)) : default(Event);
                GC.KeepAlive(handle);
                if (status == Status.Ok) return QueryResult.Answered;
                if (status == Status.Woken) return QueryResult.Woken;
                return status == Status.Timeout ? QueryResult.Timeout : QueryResult.Unsupported;
            }
        }

        /// <summary>Waits until the handshake has learnt all that it can.</summary>
        public unsafe Support Probe(TimeSpan timeout, Modes wanted = Modes.Default)
        {
            uint limit = Times.Milliseconds(timeout, nameof(timeout));
            Modes best;
            NativeSupport raw;
            using (TakeTurn())
            {
                Check(Native.vtin_pump_probe(handle, limit, wanted, null, &best));
                Check(Native.vtin_pump_support(handle, &raw));
            }
            return new Support(raw, best);
        }

        /// <summary>What has been learnt so far. The replies are taken by reads.</summary>
        public unsafe Support GetSupport()
        {
            NativeSupport raw;
            using (TakeTurn()) Check(Native.vtin_pump_support(handle, &raw));
            return new Support(raw);
        }

        /// <summary>Whether the shortcut arrives as itself here, as far as is known by now.</summary>
        public unsafe bool CanTell(Shortcut shortcut)
        {
            using (TakeTurn()) return Native.vtin_pump_can_tell(handle, &shortcut) != 0;
        }
    }
}
