package dev.tosval.server.devnet;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import dev.tosval.server.method.Assets;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ten accounts that a development network starts with. The last is an agent. Immutable. */
public final class TestAccounts {
    public static final long FUNDS = 10_000 * Assets.UNITS_PER_TOS;
    public static final long SESSION_KEY_ID = 1;

    /** What the session key may spend at a time, its fee included. */
    public static final long SESSION_CAP = 5 * Assets.UNITS_PER_TOS;

    /** How many topoheights after the starting state the session key expires. */
    public static final long SESSION_LIFE = 100_000;

    private static final int PLAIN_ACCOUNTS = 9;
    private static final int SESSION_TARGETS = 2;

    private final List<TestKey> plain = IntStream.range(0, PLAIN_ACCOUNTS)
            .mapToObj(i -> TestKey.named("account-" + i))
            .toList();
    private final TestKey agent = TestKey.named("agent");
    private final TestKey controller = TestKey.named("controller");
    private final TestKey session = TestKey.named("session");

    /** Returns the owners' keys, the agent's last. */
    public List<TestKey> owners() {
        return Stream.concat(plain.stream(), Stream.of(agent)).toList();
    }

    public TestKey agent() {
        return agent;
    }

    public TestKey controller() {
        return controller;
    }

    public TestKey session() {
        return session;
    }

    /** Returns whom the session key may pay. */
    public List<TestKey> sessionTargets() {
        return plain.subList(0, SESSION_TARGETS);
    }

    List<TestKey> keys() {
        return Stream.concat(owners().stream(), Stream.of(controller, session)).toList();
    }

    /** Funds some of the owners in a starting state. The agent names no policy. */
    void add(List<TestKey> owners, Genesis genesis, long topoheight) {
        owners.forEach(owner -> genesis.account(Account.of(owner.publicKey(), FUNDS)));
        if (owners.contains(agent)) {
            List<Bytes32> targets =
                    sessionTargets().stream().map(TestKey::publicKey).toList();
            genesis.agent(
                    new AgentAccount(
                            agent.publicKey(),
                            controller.publicKey(),
                            Bytes32.ZERO,
                            false,
                            Optional.empty(),
                            Optional.empty()),
                    List.of(new SessionKey(
                            SESSION_KEY_ID,
                            session.publicKey(),
                            topoheight + SESSION_LIFE,
                            SESSION_CAP,
                            targets,
                            List.of(Bytes32.ZERO))));
        }
    }
}
