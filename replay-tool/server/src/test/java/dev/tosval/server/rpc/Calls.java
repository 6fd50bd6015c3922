package dev.tosval.server.rpc;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Runs calls on the test's own thread. */
public final class Calls {
    private Calls() {}

    public static String answer(JsonRpc rpc, byte[] body, Access access) {
        Call call = rpc.read(body, Caller.posting(access, false));
        lanesOf(call);
        return textOf(call);
    }

    /** Runs a call to its end, and returns the lanes that it went through. */
    static List<Lane> lanesOf(Call call) {
        List<Lane> lanes = new ArrayList<>();
        for (Optional<Lane> lane = Optional.of(call.firstLane()); lane.isPresent(); lane = call.advance(lane.get())) {
            lanes.add(lane.get());
        }
        return lanes;
    }

    static String textOf(Call call) {
        return call.answer().pieces().stream()
                .map(StandardCharsets.US_ASCII::decode)
                .collect(Collectors.joining());
    }
}
