package dev.tosval.server.wallet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.records.transaction.Transaction;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class SenderTest {
    @Test
    void shouldNotSubmitAgainWhenTheAnswerIsLost() throws IOException {
        AtomicInteger submissions = new AtomicInteger();
        HttpServer node = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        node.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            submissions.incrementAndGet();
            exchange.close();
        });
        node.start();
        try {
            PrivateKey key = PrivateKey.fromSeed(new byte[1]);
            byte[] wire = new TransactionBuilder(3, key.publicKey(), Payload.burn(Bytes32.ZERO, 1)).sign(key);
            Sender sender = new Sender("127.0.0.1:" + node.getAddress().getPort(), Duration.ZERO);
            assertThatThrownBy(() -> sender.send(wire)).hasMessageContaining("look for " + Transaction.hashOf(wire));
            assertThat(submissions).hasValue(1);
        } finally {
            node.stop(0);
        }
    }
}
