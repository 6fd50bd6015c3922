package example;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.host.HostState;
import dev.tosval.core.host.HostedTransaction;
import dev.tosval.core.state.StateView;
import java.nio.ByteBuffer;

/** Stands in for a contract VM: it counts each contract's calls, in a record that shares its block's fate. */
final class CallCounter implements HostHandler {
    @Override
    public Decision execute(HostedTransaction transaction, HostState state) {
        if (transaction.contract().isEmpty()) {
            return Decision.UNSUPPORTED; // a privacy transaction, and this host has no proof system
        }
        Bytes32 contract = transaction.contract().get();
        long calls = calls(state.view(), contract) + 1;
        state.put(contract, ByteBuffer.allocate(Long.BYTES).putLong(calls).array());
        return Decision.ACCEPTED;
    }

    static long calls(StateView state, Bytes32 contract) {
        return state.hostRecord(contract)
                .map(bytes -> ByteBuffer.wrap(bytes).getLong())
                .orElse(0L);
    }
}
