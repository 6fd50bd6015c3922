package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TourTest {
    @Test
    void shouldAcceptTheQuickStartsPayment() {
        assertEquals(1, QuickStart.run().accepted());
    }

    @Test
    void shouldTakeTheTourOnTheHostsOwnStore() {
        List<String> lines = new ArrayList<>();
        new Tour(lines::add).run(new HashMapStore());
        assertEquals(
                List.of(
                        "first call: Accepted",
                        "second call: Accepted",
                        "payment: AgentAccountPolicyViolation",
                        "block 1: 2 accepted",
                        "topoheight 1: 2 calls",
                        "topoheight 0: 0 calls"),
                lines);
    }
}
