using System;
using System.Linq;

namespace Vtin.Tests
{
    internal static class MouseTests
    {
        public static void HoldsFollowTheOptions()
        {
            var options = new GestureOptions { Hold = true, HoldDelay = Input.Ms(100), HoldInterval = Input.Ms(10) };
            using (var decoder = new Decoder())
            using (var gestures = new Gestures(options))
            {
                Check.Lines(gestures.Feed(decoder.Feed(@"\e[<0;3;4M", 5), 5), "mouse press left 2,3");
                Check.Equal(105, gestures.Deadline);
                Check.True(!gestures.Expire(104).HasValue, "no hold is due");
                Check.Equal("hold left 2,3", EventLine.Of(gestures.Expire(105).Value));
                Check.Equal(115, gestures.Deadline);
                gestures.Reset();
                Check.Equal(null, gestures.Deadline);
            }
        }

        public static void ClicksFollowTheOptions()
        {
            var options = new GestureOptions { ClickInterval = Input.Ms(10), Tolerance = 1, Coalesce = true };
            using (var decoder = new Decoder())
            using (var gestures = new Gestures(options))
            {
                Func<long, int> click =
                    now => gestures.Feed(decoder.Feed(@"\e[<0;3;4M\e[<0;4;4m", now), now).Last().Count;
                Check.Equal("1 2 1", $"{click(0)} {click(5)} {click(100)}");
                Events moves = gestures.Feed(decoder.Feed(@"\e[<35;1;1M\e[<35;2;1M", 200), 200);
                Check.Throws<InvalidOperationException>(() => gestures.Feed(moves, 200));
                Check.Lines(moves, "mouse move none 1,0");
            }
        }

        public static void UntakenEventsPassThroughGesturesOnce()
        {
            using (var decoder = new Decoder())
            using (var gestures = new Gestures())
            {
                string clicks = @"\e[<0;3;4M\e[<0;3;4m".Times(300);
                gestures.Feed(decoder.Feed(clicks), 0);
                Check.Equal(600, gestures.Feed(decoder.Feed(clicks), 0).Count(e => e.Kind == EventKind.Click));
            }
        }

        public static void TheRouterFindsRegions()
        {
            using (var router = new Router())
            {
                router.SetRegions(new[] { new Region(1, 0, 0, 20, 10), new Region(2, 5, 4, 3, 2) });
                Check.Equal("2 Enter; 2 Event True mouse press left 1,1", Route(router, InputAction.Press, 6, 5));
                Check.True(
                    Route(router, InputAction.Drag, 0, 0).EndsWith("2 Event False mouse drag left -5,-4"), "grabbed");
                Check.True(Route(router, Event.FromFocus(false)).Contains("2 Cancel"), "the press is cancelled");
                Check.Equal("", Route(router, Event.FromKey((Key)'a', text: "a")));
                router.SetGrab(2);
                Check.True(Route(router, InputAction.Move, 15, 9).Contains("2 Event False"), "the grab holds");
                router.SetGrab(null);
                Check.True(Route(router, InputAction.Move, 15, 8).Contains("1 Event True"), "the grab is over");
                Check.Throws<ArgumentException>(() => router.SetRegions(new Region[257]));
                Check.Throws<ArgumentOutOfRangeException>(() => new Region(1, 0, 0, -1, 1));
            }
        }

        private static string Route(Router router, InputAction action, int x, int y) =>
            Route(router, Event.FromMouse(action, MouseButton.Left, x, y));

        private static string Route(Router router, Event e) =>
            string.Join("; ", router.Route(e).ToArray().Select(Describe));

        private static string Describe(Routed one) =>
            $"{one.Id} {one.Kind}" + (one.Kind == RoutedKind.Event ? $" {one.IsInside} {EventLine.Of(one.Event)}" : "");
    }
}
