//! Connections that are dropped when nothing has been answered on them for too long, so that idle
//! or dribbling clients cannot use up the server's sockets.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::pin::Pin;
use std::task::{Context, Poll};
use std::time::Duration;

use axum::serve::Listener;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::{Instant, Sleep, sleep};

pub struct IdleTimeoutListener {
    listener: TcpListener,
    idle_timeout: Duration,
}

pub struct Connection {
    stream: TcpStream,
    idle_timeout: Duration,
    deadline: Pin<Box<Sleep>>,
}

impl IdleTimeoutListener {
    pub fn new(listener: TcpListener, idle_timeout: Duration) -> Self {
        Self { listener, idle_timeout }
    }
}

impl Listener for IdleTimeoutListener {
    type Io = Connection;
    type Addr = SocketAddr;

    async fn accept(&mut self) -> (Connection, SocketAddr) {
        let (stream, peer) = Listener::accept(&mut self.listener).await;
        let deadline = Box::pin(sleep(self.idle_timeout));
        (Connection { stream, idle_timeout: self.idle_timeout, deadline }, peer)
    }

    fn local_addr(&self) -> io::Result<SocketAddr> {
        self.listener.local_addr()
    }
}

impl Connection {
    /// Sends small answers at once.
    pub fn send_without_delay(&self) {
        _ = self.stream.set_nodelay(true);
    }

    fn check_deadline(&mut self, context: &mut Context) -> io::Result<()> {
        if self.deadline.as_mut().poll(context).is_ready() {
            Err(ErrorKind::TimedOut.into())
        } else {
            Ok(())
        }
    }
}

impl AsyncRead for Connection {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        self.check_deadline(context)?;
        Pin::new(&mut self.stream).poll_read(context, buffer)
    }
}

impl AsyncWrite for Connection {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.stream).poll_write(context, bytes);
        if written.is_ready() {
            let next = Instant::now() + self.idle_timeout;
            self.deadline.as_mut().reset(next);
        }
        self.check_deadline(context)?;
        written
    }

    fn poll_flush(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(context)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(context)
    }
}
