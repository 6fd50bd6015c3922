package dev.tosval.history.internal.generate;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.history.internal.generate.AgentPlan.Session;
import dev.tosval.history.internal.generate.SeededKey.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Agent accounts that pay 500 recipients: the workloads {@code agents}, {@code small-blocks} and {@code key-scan}. */
final class AgentPopulation implements Population {
    private static final int RECIPIENTS = 500;
    private static final int SCOPED_KEYS = 8;
    private static final int UNSCOPED_KEYS = 1024;

    private final long seed;
    private final boolean keyScan;
    private final List<SeededKey> recipients;
    private final List<SeededKey> accounts;
    private final List<AgentPlan> agents = new ArrayList<>();

    AgentPopulation(long seed, int count, boolean keyScan, SplittableRandom random) {
        this.seed = seed;
        this.keyScan = keyScan;
        recipients = SeededKey.list(seed, Role.RECIPIENT, RECIPIENTS);
        accounts = new ArrayList<>(recipients);
        for (int number = 0; number < count; number++) {
            List<Session> sessions = new ArrayList<>();
            while (sessions.size() < (keyScan ? UNSCOPED_KEYS : SCOPED_KEYS)) {
                sessions.add(newSession(number, sessions.size() + 1, random));
            }
            AgentPlan agent = new AgentPlan(
                    new SeededKey(seed, Role.ACCOUNT, number),
                    new SeededKey(seed, Role.CONTROLLER, number),
                    !keyScan && number % 2 == 0,
                    sessions);
            agents.add(agent);
            accounts.add(agent.owner());
            if (agent.controllerPaysFees()) {
                accounts.add(agent.controller());
            }
        }
    }

    @Override
    public int accountCount() {
        return accounts.size();
    }

    @Override
    public SeededKey account(int index) {
        return accounts.get(index);
    }

    @Override
    public List<AgentPlan> agents() {
        return agents;
    }

    @Override
    public Supplier<Draft> traffic(SplittableRandom random) {
        Traffic traffic = new Traffic(random);
        return keyScan ? traffic::knownOrUnknownKey : traffic::mixOfRoles;
    }

    private Session newSession(int agent, int id, SplittableRandom random) {
        SeededKey key = new SeededKey(seed, Role.SESSION, (long) agent << Integer.SIZE | id);
        if (keyScan) {
            return new Session(id, key, List.of());
        }
        int first = random.nextInt(RECIPIENTS);
        int second = (first + 1 + random.nextInt(RECIPIENTS - 1)) % RECIPIENTS;
        return new Session(id, key, List.of(recipients.get(first), recipients.get(second)));
    }

    /** An agent account as the transactions so far have left it. */
    private static final class Agent {
        final int number;
        final AgentPlan plan;
        final List<Session> sessions;
        int lastKeyId;
        long nonce;

        Agent(int number, AgentPlan plan) {
            this.number = number;
            this.plan = plan;
            sessions = new ArrayList<>(plan.sessions());
            lastKeyId = sessions.size();
        }
    }

    private final class Traffic {
        private final SplittableRandom random;
        private final List<Agent> current;
        private long drawn;
        private boolean known;

        Traffic(SplittableRandom random) {
            this.random = random;
            current = IntStream.range(0, agents.size())
                    .mapToObj(number -> new Agent(number, agents.get(number)))
                    .toList();
        }

        Draft mixOfRoles() {
            Agent agent = anyOf(current);
            SeededKey owner = agent.plan.owner();
            int percentile = random.nextInt(100);
            if (percentile < 70) {
                Session session = anyOf(agent.sessions);
                return Draft.payment(owner, agent.nonce++, session.key(), anyOf(session.targets()), random);
            }
            if (percentile < 98) {
                SeededKey signer = percentile < 90 ? agent.plan.controller() : owner;
                return Draft.payment(owner, agent.nonce++, signer, anyOf(recipients), random);
            }
            return new Draft(owner, agent.nonce++, owner, changeOfKeys(agent));
        }

        /** One of each pair, in random order, is signed by a stranger. It is dropped, so it leaves the nonce. */
        Draft knownOrUnknownKey() {
            known = drawn++ % 2 == 0 ? random.nextBoolean() : !known;
            Agent agent = anyOf(current);
            SeededKey signer = known ? anyOf(agent.sessions).key() : new SeededKey(seed, Role.STRANGER, drawn);
            long nonce = known ? agent.nonce++ : agent.nonce;
            return Draft.payment(agent.plan.owner(), nonce, signer, anyOf(recipients), random);
        }

        /** Keeps the account at seven to nine keys. */
        private Supplier<Payload> changeOfKeys(Agent agent) {
            int held = agent.sessions.size();
            if (held == SCOPED_KEYS ? random.nextBoolean() : held > SCOPED_KEYS) {
                Session revoked = agent.sessions.remove(random.nextInt(held));
                return () -> AgentPayloads.revokeSessionKey(revoked.id());
            }
            Session added = newSession(agent.number, ++agent.lastKeyId, random);
            agent.sessions.add(added);
            return () -> AgentPayloads.addSessionKey(added.sessionKey());
        }

        private <T> T anyOf(List<T> items) {
            return items.get(random.nextInt(items.size()));
        }
    }
}
