package dev.tosval.tool.extensions;

import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowPayloads;
import dev.tosval.core.escrow.EscrowQueries;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.trust.AgentId;
import dev.tosval.core.trust.TrustPayloads;
import dev.tosval.core.trust.TrustQueries;
import dev.tosval.core.trust.state.Document;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Validation;
import dev.tosval.tool.examples.Story;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Seeded blocks of every escrow and trust payload, many valid and many not, with gaps in topoheight. */
public final class RandomHistory {
    static final Set<Extension> BOTH = Set.of(Extension.ESCROW, Extension.TRUST);
    static final List<Bytes32> ASSETS = List.of(Bytes32.ZERO, Story.hashOf("gold"));
    static final List<PrivateKey> KEYS = IntStream.range(0, 5)
            .mapToObj(i -> PrivateKey.fromSeed(new byte[] {(byte) i}))
            .toList();

    final MemoryStore store = new MemoryStore();
    final List<Block> blocks = new ArrayList<>();
    final List<BlockResult> results = new ArrayList<>();
    final List<Bytes32> escrowIds = new ArrayList<>();

    private final Random random;
    private final SequentialValidator validator;
    private final Map<Bytes32, Long> sentInBlock = new HashMap<>();

    RandomHistory(long seed) {
        random = new Random(seed);
        validator = new SequentialValidator(withGenesis(store, BOTH));
    }

    /** The first account's gold is nearly 2^64, so that some payments to it overflow. */
    static <S extends StateStore> S withGenesis(S store, Set<Extension> extensions) {
        Genesis genesis = new Genesis(store, extensions);
        for (PrivateKey key : KEYS) {
            genesis.account(Account.of(key.publicKey(), 100 * Story.TOS));
            genesis.balance(key.publicKey(), ASSETS.getLast(), key.equals(KEYS.getFirst()) ? -50 : 100_000);
        }
        genesis.finish(new Globals(Story.CHAIN_ID, 0, 0, 0, 0));
        return store;
    }

    StateView state() {
        return validator.state();
    }

    /** Applies one more block, whose fees go to a miner among the accounts. */
    void grow(boolean withTrust) {
        long gap = random.nextInt(8) == 0 ? random.nextInt(12) : 0;
        Block block = new Block(state().globals().topoheight() + 1 + gap).miner(anyone(), 0);
        sentInBlock.clear();
        for (int left = random.nextInt(7); left > 0; left--) {
            block.add(withTrust && random.nextBoolean() ? trustTransaction() : escrowTransaction());
        }
        BlockResult result = validator.apply(block, BlockMode.FILTER);
        blocks.add(block);
        results.add(result);
    }

    /** Returns the types of the transactions accepted so far. */
    Set<Integer> acceptedTypes() {
        TransactionDecoder decoder = new TransactionDecoder(RuleSets.of(BOTH));
        Set<Integer> types = new TreeSet<>();
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; i < blocks.get(b).size(); i++) {
                if (results.get(b).transaction(i).isAccepted()) {
                    types.add(decoder.decode(blocks.get(b).transaction(i)).type());
                }
            }
        }
        return types;
    }

    List<Escrow> escrows() {
        EscrowQueries queries = new EscrowQueries(state());
        return escrowIds.stream().flatMap(id -> queries.escrow(id).stream()).toList();
    }

    private byte[] escrowTransaction() {
        List<Escrow> escrows = escrows();
        if (escrows.isEmpty() || random.nextInt(6) == 0) {
            EscrowTerms terms = new EscrowTerms(
                    "task \"\u0001é",
                    anyone(),
                    pick(ASSETS),
                    10 + random.nextInt(30),
                    1 + random.nextInt(5),
                    random.nextInt(2_000),
                    true,
                    Optional.of(Arbitration.single(anyone())));
            byte[] create = sign(anyone(), EscrowPayloads.create(terms, random.nextInt(1_000)));
            escrowIds.add(EscrowPayloads.escrowId(create));
            return create;
        }
        Escrow escrow = pick(escrows.subList(Math.max(0, escrows.size() - 5), escrows.size()));
        long amount = random.nextInt(3) == 0 ? escrow.amount() : random.nextLong(escrow.amount() + 2);
        return switch (random.nextInt(6)) {
            case 0 -> sign(anyone(), EscrowPayloads.deposit(escrow.id(), random.nextInt(9) == 0 ? -2_000 : amount));
            case 1 -> sign(mostly(escrow.terms().payee()), EscrowPayloads.refund(escrow.id(), amount, null));
            case 2 -> sign(mostly(escrow.payer()), EscrowPayloads.challenge(escrow.id(), "no", null, amount));
            default -> sign(mostly(escrow.terms().payee()), EscrowPayloads.release(escrow.id(), amount, null));
        };
    }

    private byte[] trustTransaction() {
        TrustQueries queries = new TrustQueries(state());
        if (queries.identityCount() == 0 || random.nextInt(40) == 0) {
            return sign(
                    anyone(),
                    TrustPayloads.register("ipfs://\"\né", Map.of("a\\", new byte[] {1}), random.nextBoolean()));
        }
        long agent = 1 + random.nextLong(Math.min(2, queries.identityCount()));
        Identity identity = queries.identity(agent).orElseThrow();
        Bytes32 owner = mostly(identity.owner());
        Document document = new Document("file" + random.nextInt(12), Optional.empty());
        return switch (random.nextInt(16)) {
            case 0 -> sign(owner, TrustPayloads.transfer(agent, anyone()));
            case 1 -> sign(owner, TrustPayloads.setUri(agent, document.uri()));
            case 2 ->
                sign(owner, TrustPayloads.setMetadata(agent, "k" + random.nextInt(2), new byte[random.nextInt(3)]));
            case 3 -> sign(owner, TrustPayloads.setOperator(agent, anyone(), random.nextBoolean()));
            case 4 -> sign(owner, TrustPayloads.setLink(agent, random.nextBoolean()));
            case 5, 6 -> sign(anyone(), TrustPayloads.revokeFeedback(agent, 1 + random.nextInt(2)));
            case 7 -> sign(anyone(), TrustPayloads.appendResponse(agent, anyone(), 1, document));
            case 8, 9 -> sign(owner, TrustPayloads.requestValidation(agent, anyone(), document));
            case 10, 11 -> answer(agent, queries.listValidations(agent, 1, 99), document);
            default -> feedback(identity, anyone(), document);
        };
    }

    private byte[] answer(long agent, List<Validation> requests, Document document) {
        Bytes32 hash = requests.isEmpty() ? Bytes32.ZERO : pick(requests).requestHash();
        Bytes32 validator = new TrustQueries(state())
                .validation(agent, hash)
                .map(Validation::validator)
                .orElse(anyone());
        return sign(
                validator, TrustPayloads.answerValidation(agent, hash, random.nextInt(102), pick(ASSETS), document));
    }

    private byte[] feedback(Identity identity, Bytes32 client, Document document) {
        FeedbackAuthorization terms = new FeedbackAuthorization(
                identity.number(),
                client,
                -1,
                -1,
                Story.CHAIN_ID,
                AgentId.REGISTRY,
                identity.owner(),
                identity.ownerMandate());
        byte[] authorization = TrustPayloads.authorize(terms, keyOf(identity.owner()));
        return sign(
                client,
                TrustPayloads.giveFeedback(
                        identity.number(), random.nextInt(102), pick(ASSETS), pick(ASSETS), document, authorization));
    }

    /** A second transaction of an account in one block has the right nonce only if the first was accepted. */
    private byte[] sign(Bytes32 source, Payload payload) {
        long nonce = state().account(source).orElseThrow().nonce() + sentInBlock.merge(source, 1L, Long::sum) - 1;
        return new TransactionBuilder(Story.CHAIN_ID, source, payload)
                .nonce(nonce)
                .sign(keyOf(source));
    }

    private static PrivateKey keyOf(Bytes32 address) {
        return KEYS.stream()
                .filter(key -> key.publicKey().equals(address))
                .findFirst()
                .orElseThrow();
    }

    private Bytes32 mostly(Bytes32 party) {
        return random.nextInt(8) == 0 ? anyone() : party;
    }

    private Bytes32 anyone() {
        return pick(KEYS).publicKey();
    }

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
