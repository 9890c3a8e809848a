//! A stand-in for a server, or for a gateway in front of one.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::thread::JoinHandle;

use crate::board::Address;

#[derive(Clone, Copy)]
pub enum Reply {
    /// A status and a body.
    With(u16, &'static str),
    /// Closes the connection as soon as it has the request's head.
    HangUp,
}

pub const TAKEN: Reply = Reply::With(
    200,
    r#"{"score":{"turns":3,"size":3,"workers":1},"improved":true,"published":false}"#,
);
pub const HEALTHY: Reply = Reply::With(200, r#"{"status":"ok"}"#);

/// Gives these replies in turn, and returns the requests.
pub fn stand_in(replies: Vec<Reply>) -> (Address, JoinHandle<Vec<String>>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string().parse().unwrap();
    let serve = move |reply| answer(listener.accept().unwrap().0, reply);
    (address, std::thread::spawn(move || replies.into_iter().map(serve).collect()))
}

fn answer(stream: TcpStream, reply: Reply) -> String {
    let mut stream = BufReader::new(stream);
    let mut request = String::new();
    while !request.ends_with("\r\n\r\n") {
        assert_ne!(stream.read_line(&mut request).unwrap(), 0);
    }
    let Reply::With(status, body) = reply else { return request };
    if !request.contains("100-continue") {
        let length =
            request.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
        stream.by_ref().take(length.unwrap_or(0)).read_to_string(&mut request).unwrap();
    }
    write!(stream.get_mut(), "HTTP/1.1 {status} X\r\nconnection: close\r\n\r\n{body}").unwrap();
    request
}
