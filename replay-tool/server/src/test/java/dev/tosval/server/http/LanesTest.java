package dev.tosval.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.fixture.Client;
import dev.tosval.server.rpc.Access;
import dev.tosval.server.rpc.Answer;
import dev.tosval.server.rpc.Caller;
import dev.tosval.server.rpc.JsonRpc;
import dev.tosval.server.rpc.RpcMethod;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.jetty.util.component.LifeCycle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LanesTest {
    private static final int MIB = 1 << 20;

    private final BlockingQueue<Runnable> unsent = new LinkedBlockingQueue<>();
    private final JsonRpc rpc = new JsonRpc(
            List.of(RpcMethod.query("text", params -> "x".repeat(params.count("size", 0, MIB)), "size")), _ -> {});

    @Test
    void shouldMakeNoMoreLargeAnswersThanFitAndStillSmallOnes() throws InterruptedException {
        Lanes lanes = new Lanes(8 * MIB);
        LifeCycle.start(lanes);
        try {
            IntStream.range(0, 5).forEach(_ -> ask(lanes, MIB));
            Runnable first = unsent.take();
            Runnable second = unsent.take();
            assertThat(unsent.poll(200, TimeUnit.MILLISECONDS))
                    .as("a third, beyond a quarter of the heap")
                    .isNull();
            ask(lanes, 1);
            unsent.take().run();
            first.run();
            second.run();
            for (int i = 0; i < 3; i++) {
                unsent.take().run();
            }
        } finally {
            LifeCycle.stop(lanes);
        }
    }

    private void ask(Lanes lanes, int size) {
        byte[] body = Client.request(1, "text", size).toString().getBytes(StandardCharsets.US_ASCII);
        lanes.run(rpc.read(body, Caller.posting(Access.OFF, false)), new Lanes.Receiver() {
            @Override
            public void onAnswer(Answer answer, Runnable sent) {
                unsent.add(sent);
            }

            @Override
            public void onFailure(Throwable cause) {
                unsent.add(() -> {
                    throw new AssertionError(cause);
                });
            }
        });
    }
}
