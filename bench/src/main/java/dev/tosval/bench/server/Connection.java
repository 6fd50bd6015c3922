package dev.tosval.bench.server;

import dev.tosval.history.internal.json.JsonObject;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** One HTTP connection that stays open. It is this bare so that the client takes little CPU from the server. */
final class Connection implements AutoCloseable {
    private static final String LENGTH = "Content-Length: ";

    private final Socket socket;
    private final BufferedReader in;

    Connection(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
    }

    static String request(String method, Object... params) {
        return new JsonObject()
                .put("jsonrpc", "2.0")
                .put("id", 1)
                .put("method", method)
                .put("params", List.of(params))
                .toString();
    }

    /** Returns the answer, which must be a result. */
    String call(String request) throws IOException {
        String post =
                "POST /json_rpc HTTP/1.1\r\nHost: localhost\r\n" + LENGTH + request.length() + "\r\n\r\n" + request;
        socket.getOutputStream().write(post.getBytes(StandardCharsets.US_ASCII));
        int length = 0;
        for (String line = in.readLine(); line != null && !line.isEmpty(); line = in.readLine()) {
            if (line.startsWith(LENGTH)) {
                length = Integer.parseInt(line.substring(LENGTH.length()));
            }
        }
        char[] body = new char[length];
        for (int done = 0; done < length; ) {
            int count = in.read(body, done, length - done);
            if (count < 0) {
                throw new EOFException();
            }
            done += count;
        }
        String answer = new String(body);
        if (!answer.contains("\"result\"")) {
            throw new IOException("the server refused: " + answer);
        }
        return answer;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
