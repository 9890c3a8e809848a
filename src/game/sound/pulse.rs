//! Plays through PulseAudio or PipeWire, by their socket, which needs no system library.

use std::collections::VecDeque;
use std::io::{self, BufReader};
use std::os::unix::net::UnixStream;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use pulseaudio::protocol::{self, Command, CommandReply, ProtocolError};

use super::cue::RATE;
use super::device::{LINGER, Sound};

const SAMPLE_BYTES: usize = size_of::<f32>();
/// How many samples the server is asked to keep ahead: 50 ms.
const BUFFERED: usize = RATE as usize / 20;
/// A server that says nothing for this long is given up on.
const PATIENCE: Duration = Duration::from_secs(5);

struct Connection {
    socket: BufReader<UnixStream>,
    version: u16,
}

impl Connection {
    fn open() -> Result<Self, ProtocolError> {
        let path =
            pulseaudio::socket_path_from_env().ok_or(io::Error::from(io::ErrorKind::NotFound))?;
        let socket = UnixStream::connect(path)?;
        socket.set_read_timeout(Some(PATIENCE))?;
        let mut connection =
            Self { socket: BufReader::new(socket), version: protocol::MAX_VERSION };

        let cookie = pulseaudio::cookie_path_from_env().and_then(|path| std::fs::read(path).ok());
        let accepted: protocol::AuthReply =
            connection.ask(Command::Auth(protocol::AuthParams {
                version: protocol::MAX_VERSION,
                supports_shm: false,
                supports_memfd: false,
                cookie: cookie.unwrap_or_else(|| vec![0; 256]),
            }))?;
        connection.version = accepted.version.min(protocol::MAX_VERSION);

        let mut properties = protocol::Props::new();
        properties.set(protocol::Prop::ApplicationName, c"Deepworks");
        connection.ask::<protocol::SetClientNameReply>(Command::SetClientName(properties))?;
        Ok(connection)
    }

    fn ask<R: CommandReply>(&mut self, command: Command) -> Result<R, ProtocolError> {
        // Only one request is ever under way, so they can share a number.
        protocol::write_command_message(self.socket.get_mut(), 0, &command, self.version)?;
        Ok(protocol::read_reply_message(&mut self.socket, self.version)?.1)
    }

    /// How many more bytes the server wants.
    fn await_request(&mut self) -> Result<usize, ProtocolError> {
        loop {
            match protocol::read_command_message(&mut self.socket, self.version)?.1 {
                Command::Request(request) => return Ok(request.length as usize),
                Command::PlaybackStreamKilled(_) => {
                    return Err(io::Error::from(io::ErrorKind::ConnectionAborted).into());
                }
                _ => {}
            }
        }
    }
}

/// The sum of the sounds that are playing, from the next sample on.
#[derive(Default)]
struct Mixer(VecDeque<f32>);

impl Mixer {
    fn add(&mut self, sound: &Sound) {
        self.0.resize(self.0.len().max(sound.len()), 0.0);
        for (mixed, sample) in self.0.iter_mut().zip(sound) {
            *mixed += sample;
        }
    }

    fn take_bytes(&mut self, count: usize) -> Vec<u8> {
        let samples = (0..count.div_ceil(SAMPLE_BYTES)).map(|_| self.0.pop_front().unwrap_or(0.0));
        samples.flat_map(|sample| sample.clamp(-1.0, 1.0).to_le_bytes()).collect()
    }
}

pub fn play(first: &Sound, rest: &Receiver<Sound>) -> Result<(), ProtocolError> {
    let mut connection = Connection::open()?;
    let stream: protocol::CreatePlaybackStreamReply =
        connection.ask(Command::CreatePlaybackStream(stream_params()))?;
    let mut mixer = Mixer::default();
    mixer.add(first);
    let mut last_sound = Instant::now();
    let mut wanted = stream.requested_bytes as usize;
    while last_sound.elapsed() < LINGER {
        for sound in rest.try_iter() {
            mixer.add(&sound);
            last_sound = Instant::now();
        }
        if wanted > 0 {
            protocol::write_memblock(
                connection.socket.get_mut(),
                stream.channel,
                &mixer.take_bytes(wanted),
                0,
            )?;
        }
        wanted = connection.await_request()?;
    }
    Ok(())
}

fn stream_params() -> protocol::PlaybackStreamParams {
    let format = protocol::SampleFormat::Float32Le;
    protocol::PlaybackStreamParams {
        sample_spec: protocol::SampleSpec { format, channels: 1, sample_rate: RATE },
        channel_map: protocol::ChannelMap::mono(),
        cvolume: Some(protocol::ChannelVolume::norm(1)),
        sink_name: Some(protocol::DEFAULT_SINK.to_owned()),
        buffer_attr: protocol::stream::BufferAttr {
            target_length: (BUFFERED * SAMPLE_BYTES) as u32,
            ..Default::default()
        },
        flags: protocol::stream::StreamFlags { adjust_latency: true, ..Default::default() },
        ..Default::default()
    }
}
