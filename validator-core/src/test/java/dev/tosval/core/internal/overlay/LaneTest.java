package dev.tosval.core.internal.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.store.MemoryStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LaneTest {
    private static final Table TABLE = new Table(1, 8);

    private final Overlay overlay = Overlay.forLanes(new MemoryStore());
    private final Lane first = new Lane(overlay, 0);
    private final Lane second = new Lane(overlay, 1);

    @BeforeEach
    void writeInOrderAndThenInLanes() {
        overlay.row(TABLE, 1).set(new byte[] {1});
        first.open(1);
        second.open(1);
        for (byte value = 2; value < 4; value++) {
            first.beginTransaction();
            first.row(TABLE, 1).set(new byte[] {value});
            second.beginTransaction();
            second.row(TABLE, 2).set(new byte[] {value});
        }
    }

    @Test
    void shouldRefuseARowThatAnotherLaneHasOnlyLookedAtInThisTurn() {
        first.row(TABLE, 3);
        assertThatThrownBy(() -> second.row(TABLE, 3)).isInstanceOf(Lane.Conflict.class);

        first.keep();
        second.keep();
        second.open(2);
        assertThat(second.row(TABLE, 1).toArray()).containsExactly(3);
    }

    @Test
    void shouldLeaveTheBlockAsItWasWhenATurnIsDropped() {
        first.drop();
        second.drop();

        assertThat(overlay.row(TABLE, 1).toArray()).containsExactly(1);
        assertThat(overlay.row(TABLE, 2).exists()).isFalse();
        assertThat(overlay.writtenCount()).isEqualTo(1);
    }

    @Test
    void shouldLetTheOwnerUndoWhatItWritesAfterATurnAndThenTheWholeBlock() {
        first.keep();
        second.keep();
        overlay.beginTransaction();
        overlay.row(TABLE, 2).set(new byte[] {9});

        overlay.undoTransaction();
        assertThat(overlay.row(TABLE, 2).toArray()).containsExactly(3);
        overlay.undoBlock();
        assertThat(overlay.row(TABLE, 1).exists()).isFalse();
        assertThat(overlay.row(TABLE, 2).exists()).isFalse();
    }
}
