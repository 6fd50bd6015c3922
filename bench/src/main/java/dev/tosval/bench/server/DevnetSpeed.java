package dev.tosval.bench.server;

import dev.tosval.core.address.Address;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.keys.PrivateKey;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Times {@code tosval devnet}: from its start to its first answer, from a submission to the event that confirms it, and
 * transactions a second from 16 connections. The argument is the launcher.
 */
public final class DevnetSpeed {
    private static final int STARTS = 5;
    private static final int CONFIRMATIONS = 300;
    private static final int CONNECTIONS = 16;
    private static final int PAYMENTS_PER_ROUND = 1500;
    private static final int ROUNDS = 4;
    private static final int CHAIN_ID = 3;

    private DevnetSpeed() {}

    public static void main(String[] args) throws Exception {
        // Signed beforehand, so that the signing is not timed.
        List<Payer> payers = IntStream.range(0, CONNECTIONS)
                .parallel()
                .mapToObj(i -> Payer.of(i, ROUNDS * PAYMENTS_PER_ROUND))
                .toList();
        Payer single = Payer.of(CONNECTIONS, 2 * CONFIRMATIONS);

        long[] starts = new long[STARTS];
        for (int i = 0; i < STARTS; i++) {
            long begin = System.nanoTime();
            try (Network network = Network.start(args[0]);
                    Connection connection = new Connection(network.port)) {
                connection.call(Connection.request("get_info"));
                starts[i] = System.nanoTime() - begin;
            }
        }
        report("Start to first answer", starts);

        try (Network network = Network.start(args[0])) {
            try (Connection connection = new Connection(network.port)) {
                for (Payer payer :
                        Stream.concat(payers.stream(), Stream.of(single)).toList()) {
                    connection.call(Connection.request("tosval_fund", payer.address, "1000TOS"));
                }
            }
            report("Submission to transaction_executed, from a cold start", confirmations(network.port, single, 0));
            for (int round = 0; round < ROUNDS; round++) {
                System.out.printf(
                        Locale.ROOT,
                        "Round %d: %,.0f transactions a second, until all are in blocks%n",
                        round + 1,
                        rate(network.port, payers, round));
            }
            report(
                    "Submission to transaction_executed, after those rounds",
                    confirmations(network.port, single, CONFIRMATIONS));
        }
    }

    private static long[] confirmations(int port, Payer payer, int firstNonce) throws InterruptedException {
        BlockingQueue<String> messages = new LinkedBlockingQueue<>();
        WebSocket.Listener listener = new WebSocket.Listener() {
            @Override
            public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                messages.add(text.toString());
                socket.request(1);
                return null;
            }
        };
        long[] nanos = new long[CONFIRMATIONS];
        try (HttpClient client = HttpClient.newHttpClient()) {
            WebSocket socket = client.newWebSocketBuilder()
                    .buildAsync(URI.create("ws://127.0.0.1:" + port + "/json_rpc"), listener)
                    .join();
            socket.sendText(Connection.request("subscribe", "transaction_executed"), true)
                    .join();
            messages.take();
            for (int i = 0; i < nanos.length; i++) {
                long begin = System.nanoTime();
                socket.sendText(payer.submissions.get(firstNonce + i), true).join();
                for (String message = messages.take(); !message.contains("tx_hash"); message = messages.take()) {
                    if (message.contains("\"error\"")) {
                        throw new IllegalStateException(message);
                    }
                }
                nanos[i] = System.nanoTime() - begin;
            }
            socket.abort();
        }
        return nanos;
    }

    private static double rate(int port, List<Payer> payers, int round)
            throws InterruptedException, ExecutionException {
        int end = (round + 1) * PAYMENTS_PER_ROUND;
        List<Callable<Boolean>> senders = payers.stream()
                .<Callable<Boolean>>map(payer -> () -> {
                    try (Connection connection = new Connection(port)) {
                        for (String submission : payer.submissions.subList(end - PAYMENTS_PER_ROUND, end)) {
                            connection.call(submission);
                        }
                        while (!connection
                                .call(Connection.request("get_nonce", payer.address))
                                .contains("\"nonce\":" + end + ",")) {
                            Thread.sleep(1);
                        }
                        return true;
                    }
                })
                .toList();
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            long begin = System.nanoTime();
            for (Future<Boolean> sender : threads.invokeAll(senders)) {
                sender.get();
            }
            return 1e9 * payers.size() * PAYMENTS_PER_ROUND / (System.nanoTime() - begin);
        }
    }

    private static void report(String what, long[] nanos) {
        long[] sorted = LongStream.of(nanos).sorted().toArray();
        System.out.printf(
                Locale.ROOT,
                "%s: median %.1f ms, 90th percentile %.1f ms, worst %.1f ms, of %d%n",
                what,
                sorted[sorted.length / 2] / 1e6,
                sorted[sorted.length * 9 / 10] / 1e6,
                sorted[sorted.length - 1] / 1e6,
                sorted.length);
    }

    private record Payer(Address address, List<String> submissions) {
        static Payer of(int number, int payments) {
            PrivateKey key = PrivateKey.fromSeed(new byte[] {(byte) number});
            TransactionBuilder payment =
                    new TransactionBuilder(CHAIN_ID, key.publicKey(), Payload.transfer(Block.DEVELOPER, 1));
            return new Payer(
                    Address.of(key.publicKey(), CHAIN_ID),
                    IntStream.range(0, payments)
                            .mapToObj(nonce -> Connection.request(
                                    "submit_transaction", payment.nonce(nonce).sign(key)))
                            .toList());
        }
    }

    private record Network(Process process, int port) implements AutoCloseable {
        private static final Pattern PORT = Pattern.compile("\"port\":(\\d+)");

        static Network start(String launcher) throws IOException {
            Process process = new ProcessBuilder(launcher, "devnet", "--port", "0", "--json")
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            Matcher port = PORT.matcher(String.valueOf(process.inputReader().readLine()));
            if (!port.find()) {
                process.destroy();
                throw new IOException(launcher + " devnet did not start");
            }
            return new Network(process, Integer.parseInt(port.group(1)));
        }

        @Override
        public void close() {
            process.destroy();
            process.onExit().join();
        }
    }
}
