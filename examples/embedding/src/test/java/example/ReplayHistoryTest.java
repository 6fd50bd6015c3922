package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tosval.history.result.ReplayResult;
import java.io.IOException;
import java.nio.file.Files;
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

    @Test
    void shouldBeTheProgramThatTheGuideShows() throws IOException {
        String program = Files.readString(Path.of("src/main/java/example/ReplayHistory.java"));

        assertTrue(Files.readString(Path.of("../../docs/guides/embed.md"))
                .contains(program.substring(program.indexOf("import"))));
    }
}
