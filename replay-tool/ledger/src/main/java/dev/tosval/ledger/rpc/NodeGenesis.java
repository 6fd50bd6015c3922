package dev.tosval.ledger.rpc;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.state.StateDump;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Asks a node for the state that its chain starts from. An answer of the wrong shape is a {@link NodeException}. */
final class NodeGenesis {
    private static final int PAGE = 100;
    private static final int MAX_ACCOUNTS = 1_000_000;
    private static final List<String> NETWORKS = List.of("Mainnet", "Testnet", "Stagenet", "Dev");

    private final RpcClient rpc;
    private long supply;

    NodeGenesis(RpcClient rpc) {
        this.rpc = rpc;
    }

    /** Writes the state before block {@code first}, and returns whether the node has that. */
    boolean write(long first, Output file) throws IOException, InterruptedException {
        try {
            Optional<Member> own = ofTosval();
            if (own.isPresent()) {
                boolean fits = own.get().get("global_state").get("block_height").u64() == first - 1;
                if (fits) {
                    file.write(own.get().json() + "\n");
                }
                return fits;
            }
            if (first == 1) {
                StateStore state = atZero();
                file.write(out -> StateDump.write(state, out));
            }
            return first == 1;
        } catch (IllegalArgumentException e) {
            throw new NodeException(String.valueOf(e.getMessage()), false);
        }
    }

    /** A tosval server hands out its whole starting state, which may have agents. */
    private Optional<Member> ofTosval() throws NodeException, InterruptedException {
        try {
            return Optional.of(rpc.call("tosval_get_genesis"));
        } catch (NodeException e) {
            if (e.code() != NodeException.NO_SUCH_METHOD) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** At topoheight 0 a node's accounts have a balance and a nonce, and nothing else. */
    private StateStore atZero() throws NodeException, InterruptedException {
        Member network = rpc.call("get_info").get("network");
        if (!NETWORKS.contains(network.text())) {
            throw network.isNot("one of " + NETWORKS);
        }
        StateStore store = new MemoryStore(0);
        Genesis genesis = new Genesis(store);
        for (int skip = 0; addPage(skip, genesis) == PAGE; skip += PAGE) {
            if (skip > MAX_ACCOUNTS) {
                throw new NodeException("it lists more than " + MAX_ACCOUNTS + " accounts at topoheight 0", false);
            }
        }
        genesis.finish(new Globals(NETWORKS.indexOf(network.text()), 0, 0, supply, 0));
        return store;
    }

    private int addPage(int skip, Genesis genesis) throws NodeException, InterruptedException {
        JsonObject page =
                new JsonObject().put("skip", skip).put("maximum", PAGE).put("maximum_topoheight", 0);
        List<Member> addresses = rpc.call("get_accounts", page).list(address -> address);
        List<Member> balances = rpc.call(
                "get_balances_at_maximum_topoheight",
                addresses.stream()
                        .map(address -> about(address)
                                .put("assets", List.of(Bytes32.ZERO))
                                .put("maximum_topoheight", 0))
                        .toList());
        List<Member> nonces = rpc.call(
                "get_nonce_at_topoheight",
                addresses.stream()
                        .map(address -> about(address).put("topoheight", 0))
                        .toList());
        for (int i = 0; i < addresses.size(); i++) {
            long balance = balances.get(i).list(version -> version).stream()
                    .filter(version -> !version.isAbsent())
                    .mapToLong(version -> version.get("final_balance").u64())
                    .sum();
            supply += balance;
            long nonce = nonces.get(i).get("nonce").u64();
            genesis.account(new Account(addresses.get(i).address().key(), balance, nonce, 0, 0, 0, ""));
        }
        return addresses.size();
    }

    private static JsonObject about(Member address) {
        return new JsonObject().put("address", address.text());
    }
}
