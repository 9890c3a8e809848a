//! Relays on loopback, each in front of one server that a test has started.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Mutex};
use std::thread::spawn;

/// Copies each way for as long as what comes `may_pass`. A close is passed on as no bytes.
fn join(
    client: TcpStream,
    server: &str,
    may_pass: impl Fn(&[u8]) -> bool + Clone + Send + 'static,
) {
    let server = TcpStream::connect(server).unwrap();
    for (from, to) in [(&client, &server), (&server, &client)] {
        let mut from = from.try_clone().unwrap();
        let mut to = to.try_clone().unwrap();
        let may_pass = may_pass.clone();
        to.set_nodelay(true).unwrap();
        spawn(move || {
            let mut buffer = [0; 8192];
            while let Ok(count @ 1..) = from.read(&mut buffer) {
                if may_pass(&buffer[..count]) {
                    _ = to.write_all(&buffer[..count]);
                }
            }
            if may_pass(&[]) {
                _ = to.shutdown(Shutdown::Write);
            }
        });
    }
}

fn read_bytes(stream: &mut TcpStream, count: usize) -> Vec<u8> {
    let mut bytes = vec![0; count];
    stream.read_exact(&mut bytes).unwrap();
    bytes
}

/// A SOCKS 5 proxy that takes every name to mean `server`. Returns its address, and those names.
pub fn socks_proxy(server: String) -> (String, Receiver<String>) {
    const NO_AUTHENTICATION: [u8; 2] = [5, 0];
    const CONNECT_BY_NAME: [u8; 4] = [5, 1, 0, 3];
    const CONNECTED: [u8; 10] = [5, 0, 0, 1, 0, 0, 0, 0, 0, 0];
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    let (sender, names) = channel();
    spawn(move || {
        for mut client in listener.incoming().map(Result::unwrap) {
            let methods = read_bytes(&mut client, 2)[1];
            read_bytes(&mut client, methods.into());
            client.write_all(&NO_AUTHENTICATION).unwrap();
            assert_eq!(read_bytes(&mut client, 4), CONNECT_BY_NAME);
            let length = read_bytes(&mut client, 1)[0];
            let name = read_bytes(&mut client, length.into());
            let _port = read_bytes(&mut client, 2);
            _ = sender.send(String::from_utf8(name).unwrap());
            client.write_all(&CONNECTED).unwrap();
            join(client, &server, |_| true);
        }
    });
    (address, names)
}

/// A network whose connections can go silent without closing, as in a failover.
pub struct FlakyNetwork {
    pub address: String,
    state: Arc<Mutex<NetworkState>>,
}

#[derive(Default)]
struct NetworkState {
    /// For each connection, whether it is silent.
    connections: Vec<Arc<AtomicBool>>,
    /// The next connection to carry this goes silent.
    trigger: Option<&'static str>,
    /// Whether new connections are silent from the start.
    is_down: bool,
}

impl FlakyNetwork {
    pub fn to(server: String) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let network = Self { address, state: Arc::default() };
        let state = network.state.clone();
        spawn(move || {
            for client in listener.incoming().map(Result::unwrap) {
                let is_silent = Arc::new(AtomicBool::new(state.lock().unwrap().is_down));
                state.lock().unwrap().connections.push(is_silent.clone());
                let state = state.clone();
                join(client, &server, move |bytes| {
                    let text = String::from_utf8_lossy(bytes);
                    if state.lock().unwrap().trigger.take_if(|word| text.contains(*word)).is_some()
                    {
                        is_silent.store(true, SeqCst);
                    }
                    !is_silent.load(SeqCst)
                });
            }
        });
        network
    }

    pub fn silence_at(&self, trigger: &'static str) {
        self.state.lock().unwrap().trigger = Some(trigger);
    }

    pub fn is_triggered(&self) -> bool {
        self.state.lock().unwrap().trigger.is_none()
    }

    pub fn silence_open_connections(&self) {
        for is_silent in &self.state.lock().unwrap().connections {
            is_silent.store(true, SeqCst);
        }
    }

    pub fn go_down(&self) {
        self.state.lock().unwrap().is_down = true;
        self.silence_open_connections();
    }
}
