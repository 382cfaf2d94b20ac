//! `vtin-bench DIR [SECTION or STREAM]…` times vtin beside its peers on the streams in DIR.

mod c_abi;
mod contenders;
mod pty;
mod streams;
mod termkey;

use std::path::Path;
use std::time::{Duration, Instant};

const READ_SIZE: usize = 4096;
/// The contenders take turns, so that a change in the machine's load meets them all. The best round counts.
const ROUNDS: usize = 40;
/// A contender that is slow runs no further round once it has had this much time.
const PATIENCE: Duration = Duration::from_secs(2);
/// A peer is first tried on this many events, since some take quadratic time on a stream that they do not know.
const SAMPLE_EVENTS: usize = 2000;

type Contender = fn(&[&[u8]], &mut [u8]) -> usize;

const FULL_DECODERS: [(&str, Contender); 3] =
    [("termina", contenders::termina), ("termwiz", contenders::termwiz), ("libtermkey", termkey::decode)];

/// Megabytes a second, for each contender.
fn race(contenders: &[Contender], reads: &[&[u8]], buffer: &mut [u8]) -> Vec<f64> {
    let megabytes = reads.iter().map(|read| read.len()).sum::<usize>() as f64 / 1e6;
    let mut times = vec![(Duration::MAX, Duration::ZERO); contenders.len()];
    for _ in 0..ROUNDS {
        for (contender, (best, total)) in contenders.iter().zip(&mut times).filter(|(_, (_, total))| *total < PATIENCE)
        {
            let start = Instant::now();
            std::hint::black_box(contender(reads, buffer));
            let time = start.elapsed();
            (*best, *total) = (time.min(*best), *total + time);
        }
    }
    times.iter().map(|(best, _)| megabytes / best.as_secs_f64()).collect()
}

struct Stream {
    name: &'static str,
    bytes: Vec<u8>,
}

/// How a stream is cut into reads.
type Cut = fn(&[u8]) -> Vec<&[u8]>;

/// The speeds of `ours`, and the name and speed of each full decoder that finds the stream's events.
fn contest(
    stream: &Stream,
    cut: Cut,
    ours: &[Contender],
    checked: usize,
    buffer: &mut [u8],
) -> (Vec<f64>, Vec<(&'static str, f64)>) {
    let events = streams::events(&stream.bytes);
    let sample = &events[..if events.len() > SAMPLE_EVENTS { SAMPLE_EVENTS } else { 1 }];
    let sample_reads = cut(&stream.bytes[..sample.iter().map(|event| event.len()).sum()]);
    let reads = cut(&stream.bytes);
    for contender in &ours[..checked] {
        assert_eq!(contender(&reads, buffer), events.len(), "vtin's event count on {}", stream.name);
    }
    let decodes = |&(_, peer): &(_, Contender)| {
        peer(&sample_reads, &mut []) == sample.len() && peer(&reads, &mut []) == events.len()
    };
    let (names, peers): (Vec<_>, Vec<_>) = FULL_DECODERS.into_iter().filter(decodes).unzip();
    let mut speeds = race(&[ours, &peers].concat(), &reads, buffer);
    let peer_speeds = speeds.split_off(ours.len());
    (speeds, names.into_iter().zip(peer_speeds).collect())
}

fn against_peers(speed: f64, peers: &[(&str, f64)]) -> String {
    let cells = FULL_DECODERS
        .map(|(name, _)| peers.iter().find(|peer| peer.0 == name).map_or("-".into(), |peer| format!("{:.0}", peer.1)));
    let fastest = peers.iter().map(|peer| peer.1).reduce(f64::max);
    format!("{} | {}", cells.join(" | "), fastest.map_or("-".into(), |fastest| format!("{:.1}", speed / fastest)))
}

fn throughput(streams: &[Stream], buffer: &mut [u8]) {
    println!("\nReads of {READ_SIZE} bytes, in MB/s. A dash: the peer does not find the stream's events.\n");
    println!(
        "| stream | vtin | vte | x vte | termina | termwiz | libtermkey | x fastest | of memcpy |\n|---|---|---|---|---|---|---|---|---|"
    );
    for stream in streams {
        let ours: [Contender; 3] = [contenders::vtin, contenders::vte, contenders::memcpy];
        let (speeds, peers) = contest(stream, |bytes| bytes.chunks(READ_SIZE).collect(), &ours, 1, buffer);
        let [vtin, vte, memcpy] = speeds[..] else { unreachable!() };
        let peers = against_peers(vtin, &peers);
        println!("| {} | {vtin:.0} | {vte:.0} | {:.2} | {peers} | {:.2} |", stream.name, vtin / vte, vtin / memcpy);
    }
}

fn c_calls(streams: &[Stream], buffer: &mut [u8]) {
    println!(
        "\nThe C batch calls, in MB/s.\n\n| stream | Rust | C | of Rust | C connection | of C |\n|---|---|---|---|---|---|"
    );
    for Stream { name, bytes } in streams {
        let reads: Vec<_> = bytes.chunks(READ_SIZE).collect();
        assert_eq!(c_abi::decode(&reads, buffer), streams::events(bytes).len(), "the C event count");
        let presses = contenders::presses(bytes, buffer, |_| 1);
        assert_eq!(c_abi::converse(&reads, buffer), presses, "the connection's count");
        let [rust, c, connection] = race(&[contenders::vtin, c_abi::decode, c_abi::converse], &reads, buffer)[..]
        else {
            unreachable!()
        };
        println!("| {name} | {rust:.0} | {c:.0} | {:.2} | {connection:.0} | {:.2} |", c / rust, connection / c);
    }
}

fn text_runs(streams: &[Stream], buffer: &mut [u8]) {
    println!("\nText runs, in MB/s.\n\n| stream | vte | Rust | x vte | C | x vte |\n|---|---|---|---|---|---|");
    for stream in streams.iter().filter(|stream| ["typing", "unicode", "mixed"].contains(&stream.name)) {
        let reads: Vec<_> = stream.bytes.chunks(READ_SIZE).collect();
        assert_eq!(c_abi::decode_runs(&reads, buffer), contenders::vtin_runs(&reads, buffer), "the C event count");
        let [vte, rust, c] = race(&[contenders::vte, contenders::vtin_runs, c_abi::decode_runs], &reads, buffer)[..]
        else {
            unreachable!()
        };
        println!("| {} | {vte:.0} | {rust:.0} | {:.1} | {c:.0} | {:.1} |", stream.name, rust / vte, c / vte);
    }
}

fn small_reads(title: &str, cut: Cut, streams: &[Stream], buffer: &mut [u8]) {
    println!(
        "\n{title}, in MB/s.\n\n| stream | vtin | termina | termwiz | libtermkey | x fastest |\n|---|---|---|---|---|---|"
    );
    for stream in streams {
        // One byte a read takes some peers quadratic time in a paste's length.
        let len = streams::events(&stream.bytes)
            .iter()
            .map(|event| event.len())
            .scan(0, |sum, len| {
                (*sum < 1 << 20).then(|| {
                    *sum += len;
                    *sum
                })
            })
            .last();
        let stream = Stream { name: stream.name, bytes: stream.bytes[..len.unwrap_or(0)].to_vec() };
        let (speeds, peers) = contest(&stream, cut, &[contenders::vtin], 1, buffer);
        println!("| {} | {:.0} | {} |", stream.name, speeds[0], against_peers(speeds[0], &peers));
    }
}

fn worst_cases(buffer: &mut [u8]) {
    println!("\nWorst cases, in nanoseconds a byte.\n\n| input | 4 MB | 40 MB |\n|---|---|---|");
    for (name, start, repeat) in streams::WORST_CASES {
        let [small, large] = [4_000_000, 40_000_000].map(|len| {
            let bytes = streams::worst_case(start, repeat, len);
            1e3 / race(&[contenders::vtin], &bytes.chunks(READ_SIZE).collect::<Vec<_>>(), buffer)[0]
        });
        println!("| {name} | {small:.2} | {large:.2} |");
    }
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (folder, chosen) = arguments.split_first().expect("usage: vtin-bench DIR [SECTION or STREAM]...");
    let among = |all: &[&str], name: &str| {
        chosen.iter().any(|one| one == name) || !chosen.iter().any(|one| all.contains(&&**one))
    };
    let streams: Vec<_> = (streams::NAMES.into_iter().filter(|name| among(&streams::NAMES, name)))
        .map(|name| Stream {
            name,
            bytes: std::fs::read(Path::new(folder).join(format!("{name}.bin"))).expect("run workloads.py first"),
        })
        .collect();
    // A C connection keeps its state and its batch's payloads in here too.
    let buffer = &mut vec![0; 4 * vtin::BUFFER_SIZE + (128 << 10)];
    let runs = |section| among(&["throughput", "c", "runs", "pump", "events", "bytes", "worst"], section);
    if runs("throughput") {
        throughput(&streams, buffer);
    }
    if runs("c") {
        c_calls(&streams, buffer);
    }
    if runs("runs") {
        text_runs(&streams, buffer);
    }
    if runs("pump") {
        pty::run(&streams, buffer);
    }
    if runs("events") {
        small_reads("One event a read", streams::events, &streams, buffer);
    }
    if runs("bytes") {
        small_reads("One byte a read", |bytes| bytes.chunks(1).collect(), &streams, buffer);
    }
    if runs("worst") {
        worst_cases(buffer);
    }
    let state = size_of::<vtin::Decoder<[u8; 0]>>();
    println!("\nAn event is {} bytes. A decoder is {state} bytes and its buffer.", size_of::<vtin::Event<'_>>());
}
