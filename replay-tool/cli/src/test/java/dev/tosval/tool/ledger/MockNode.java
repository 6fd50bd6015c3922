package dev.tosval.tool.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.tosval.core.address.Address;
import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.fixture.NodeTransaction;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The node's JSON-RPC, as far as an import uses it, on a loopback port of its own. */
final class MockNode implements AutoCloseable {
    static final Bytes32 MINER = Bytes32.fromHex("77".repeat(32));
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What may happen to a request before it is answered. Returns whether it has dealt with the exchange. */
    interface Fault {
        boolean strikes(String request, HttpExchange exchange) throws IOException, InterruptedException;
    }

    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile Fault fault = (_, _) -> false;
    volatile UnaryOperator<String> rewrite = answer -> answer;
    volatile long stable;
    volatile @Nullable Long pruned;

    private final Map<Long, List<NodeTransaction>> blocks = new ConcurrentHashMap<>();
    private final Map<String, String> executedIn = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final HttpServer server;

    MockNode() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/json_rpc", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    InetSocketAddress address() {
        return server.getAddress();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Adds a stable block, which executes those of its transactions that no earlier block did. */
    void add(List<NodeTransaction> transactions) {
        long topoheight = blocks.size() + 1L;
        blocks.put(topoheight, transactions);
        transactions.forEach(tx -> executedIn.putIfAbsent(tx.hash(), blockHash(topoheight)));
        stable = topoheight;
    }

    void neverExecuted(NodeTransaction tx) {
        executedIn.put(tx.hash(), "");
    }

    static boolean reply(HttpExchange exchange, int status, String body) throws IOException {
        exchange.getResponseHeaders().set("Connection", "close"); // or Nagle's algorithm delays each answer
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        return true;
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String request = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            requests.add(request);
            if (!fault.strikes(request, exchange)) {
                reply(exchange, 200, rewrite.apply(answer(JSON.readTree(request))));
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private String answer(JsonNode request) {
        if (request.isArray()) {
            return request.size() > 20
                    ? error(request, -32600, "batch limit exceeded")
                    : request.valueStream().map(this::answer).collect(Collectors.joining(",", "[", "]"));
        }
        JsonNode params = request.path("params");
        String method = request.path("method").asText();
        return switch (method) {
            case "get_stable_topoheight", "get_pruned_topoheight" ->
                params.isObject()
                        ? error(request, -32602, "Unexpected parameters for this method")
                        : result(request, method.contains("stable") ? Long.valueOf(stable) : pruned);
            case "is_tx_executed_in_block" ->
                result(
                        request,
                        params.path("block_hash")
                                .asText()
                                .equals(executedIn.get(params.path("tx_hash").asText())));
            case "get_block_at_topoheight" ->
                block(request, params.path("topoheight").asLong());
            case "get_info" -> result(request, "{\"network\":\"Dev\"}");
            case "get_accounts" ->
                result(
                        request,
                        params.path("maximum_topoheight").asLong(-1) == 0
                                ? List.of('"' + Address.of(Block.DEVELOPER, 3).toString() + '"')
                                : null);
            case "get_balances_at_maximum_topoheight" ->
                result(request, "[{\"final_balance\":97486707,\"topoheight\":0}]");
            case "get_nonce_at_topoheight" -> result(request, "{\"nonce\":0,\"previous_topoheight\":null}");
            default -> error(request, -32601, "Method '" + method + "' in request was not found");
        };
    }

    private String block(JsonNode request, long topoheight) {
        List<NodeTransaction> transactions = blocks.get(topoheight);
        if (transactions == null || topoheight < Objects.requireNonNullElse(pruned, 0L)) {
            return error(
                    request, -32004, "Error while retrieving hash at topo height: Data not found on disk: load data");
        }
        boolean shown = request.path("params").path("include_txs").asBoolean() && !transactions.isEmpty();
        String shownTransactions = shown
                ? "\"transactions\":"
                        + transactions.stream().map(NodeTransaction::json).toList() + ","
                : "";
        return result(request, """
                {"block_type":"Normal","dev_reward":10,"difficulty":"1","hash":"%s","height":%d,"miner":"%s",
                "miner_reward":90,"reward":100,"timestamp":%d,"topoheight":%d,%s"txs_hashes":%s,"version":0}""".formatted(
                        blockHash(topoheight),
                        topoheight,
                        Address.of(MINER, 3),
                        1000 * topoheight,
                        topoheight,
                        shownTransactions,
                        transactions.stream().map(tx -> '"' + tx.hash() + '"').toList()));
    }

    private static String blockHash(long topoheight) {
        return "%064x".formatted(topoheight);
    }

    private static String result(JsonNode request, @Nullable Object json) {
        return "{\"id\":" + request.get("id") + ",\"jsonrpc\":\"2.0\",\"result\":" + json + "}";
    }

    private static String error(JsonNode request, int code, String message) {
        return "{\"error\":{\"code\":" + code + ",\"message\":\"" + message + "\"},\"id\":" + request.get("id")
                + ",\"jsonrpc\":\"2.0\"}";
    }
}
