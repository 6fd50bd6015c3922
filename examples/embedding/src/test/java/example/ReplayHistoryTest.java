package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tosval.history.result.ReplayResult;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayHistoryTest {
    @Test
    void shouldContinueWhenItRunsAgain(@TempDir Path state) throws InterruptedException {
        Path history = Path.of("../agent-payments");

        ReplayResult first = ReplayHistory.run(history, state);
        ReplayResult second = ReplayHistory.run(history, state);

        assertTrue(first.complete() && first.blocks() > 0);
        assertEquals(0, second.blocks());
        assertEquals(first.end(), second.end());
    }
}
