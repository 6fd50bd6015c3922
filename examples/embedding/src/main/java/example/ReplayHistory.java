package example;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.History;
import dev.tosval.history.Replay;
import dev.tosval.history.result.ReplayResult;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.Validator;
import java.nio.file.Path;

/** Replays a history into a store on disk. A second run continues where the first ended. */
public final class ReplayHistory {
    private ReplayHistory() {}

    public static void main(String[] args) throws InterruptedException {
        ReplayResult result = run(Path.of(args[0]), Path.of(args[1]));
        System.out.println(result.blocks() + " new blocks, up to topoheight "
                + result.end().topoheight());
    }

    static ReplayResult run(Path history, Path state) throws InterruptedException {
        try (StateStore store = ChronicleStore.open(state);
                Replay replay = History.in(history).open(store);
                Validator validator =
                        Validator.builder(store).mode(BlockMode.FILTER).open()) {
            return replay.into(validator);
        }
    }
}
