package dev.tosval.tool.wallet.build;

import dev.tosval.core.address.Address;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.server.wallet.Sender;
import dev.tosval.tool.option.AmountConverter;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A {@code tx} subcommand that builds one transaction. A subclass adds its payload's options and nothing else. */
@Command(
        footer = {
            "",
            "KEY is an address, a public key in hex, or a key file.",
            "AMOUNT is in units, or in TOS as in 1.5TOS."
        })
public abstract class BuildCommand implements ToolCommand {
    private static final Pattern ADDRESS = Pattern.compile("(?i)(tos|tst)1[0-9a-z]{30,}");
    public static final int DEVNET = 3;

    /** For the examples in help. */
    public static final String SOME_HASH = "5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e5e";

    @Option(names = "--key", paramLabel = "FILE", description = "The key file that signs.")
    private @Nullable Path keyFile;

    @Option(names = "--unsigned", description = "Leave the signature as zeros, for 'tx sign'. Needs --source.")
    private boolean unsigned;

    @Option(
            names = "--source",
            paramLabel = "KEY",
            description = "The account, if its controller or a session key signs. Default: that of --key.")
    private @Nullable String source;

    @Option(
            names = "--nonce",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "The account's next nonce. --send looks it up; otherwise it is required.")
    private @Nullable Long nonce;

    @Option(
            names = "--chain-id",
            paramLabel = "N",
            description = "0 mainnet, 1 testnet, 2 stagenet, 3 devnet. Default: the node's, or 3.")
    private @Nullable Integer chainId;

    @Option(
            names = "--fee",
            paramLabel = "AMOUNT",
            converter = AmountConverter.class,
            description = "Default: the minimum, or more if the node's pool is busy.")
    private @Nullable Long fee;

    @Option(names = "--fee-type", paramLabel = "TYPE", description = "tos (default) or energy.")
    private FeeType feeType = FeeType.TOS;

    @Option(
            names = "--reference-hash",
            paramLabel = "HASH",
            converter = HashConverter.class,
            description = "Of the block that it is made on. Default: the node's last, or zeros.")
    private @Nullable Bytes32 referenceHash;

    @Option(
            names = "--reference-topoheight",
            paramLabel = "H",
            converter = UnsignedConverter.class,
            description = "Of that block. Default: the node's last, or 0.")
    private @Nullable Long referenceTopoheight;

    @Option(
            names = "--cosign",
            paramLabel = "ID=FILE",
            description = "Multisig participant ID signs with this key file.")
    private List<String> coSigners = new ArrayList<>();

    @Option(
            names = "--cosignatures",
            paramLabel = "N",
            description = "Make the default fee cover N co-signatures, for 'tx cosign'.")
    private int coSignatures;

    @Mixin
    private TransactionOutput output;

    /** What options that were left out default to. */
    private Sender.Tip tip = new Sender.Tip(DEVNET, 0, Bytes32.ZERO);

    /** Returns what the transaction does. An {@link IllegalArgumentException} is reported as bad usage. */
    protected abstract Payload payload();

    /** Returns whether it stops a key, and so should go ahead of whatever that key has put in the pool. */
    protected boolean isUrgent() {
        return false;
    }

    @Override
    public final int run(Terminal terminal) throws IOException, InterruptedException {
        Optional<Sender> sender = output.sender();
        if (unsigned == (keyFile != null) || (unsigned && sender.isPresent())) {
            throw new UsageException(
                    sender.isPresent()
                            ? "--send needs --key FILE, and not --unsigned"
                            : "give either --key FILE or --unsigned");
        }
        if (nonce == null && sender.isEmpty()) {
            throw new UsageException("give --nonce N, or --send URL to have it looked up");
        }
        requireChain(chainId());
        PrivateKey signer = keyFile == null ? null : KeyFile.forSigning(keyFile, terminal::warn);
        if (sender.isPresent()) {
            tip = sender.get().tip();
        }
        try {
            Bytes32 account = account(signer);
            TransactionBuilder builder = builder(account, sender, terminal);
            LongFunction<byte[]> withNonce = next -> signer == null
                    ? withoutSignature(builder.nonce(next))
                    : builder.nonce(next).sign(signer);
            return nonce != null
                    ? output.deliver(withNonce.apply(nonce), terminal)
                    : output.report(
                            sender.orElseThrow().sendNext(Address.of(account, tip.chainId()), isUrgent(), withNonce),
                            terminal);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    /** Reads a KEY argument. An address must be of the transaction's network. */
    protected final Bytes32 key(String text) {
        return key(text, chainId());
    }

    public static Bytes32 key(String text, int chainId) {
        if (KeyFile.isBareKey(text)) {
            return Bytes32.fromHex(text);
        }
        if (!ADDRESS.matcher(text).matches()) {
            if (!new File(text).exists()) {
                throw new UsageException("'" + text + "' is not an address, 64 hex digits or an existing key file");
            }
            return KeyFile.read(Path.of(text)).publicKey();
        }
        Address address;
        try {
            address = Address.parse(text);
        } catch (IllegalArgumentException e) {
            throw new UsageException(text + " is not an address: " + e.getMessage());
        }
        if (address.isMainnet() != (chainId == 0)) {
            throw new UsageException(text + " is not an address of chain " + chainId + ": check --chain-id");
        }
        if (!address.equals(Address.of(address.key(), chainId))) {
            throw new UsageException(
                    text + " embeds data that would be lost: give " + Address.of(address.key(), chainId));
        }
        return address.key();
    }

    protected final int chainId() {
        return chainId == null ? tip.chainId() : chainId;
    }

    public static void requireChain(int chainId) {
        if (chainId < 0 || chainId > DEVNET) {
            throw new UsageException("--chain-id must be 0 to 3, not " + chainId);
        }
    }

    /** Reads a KEY argument that may be absent. */
    protected final @Nullable Bytes32 optionalKey(@Nullable String text) {
        return text == null ? null : key(text);
    }

    /** Pairs the n-th {@code --to} with the n-th {@code --amount}. */
    protected final <T> List<T> shares(List<String> keys, List<Long> amounts, BiFunction<Bytes32, Long, T> share) {
        if (keys.size() != amounts.size()) {
            throw new UsageException("give one --amount for each --to");
        }
        return IntStream.range(0, keys.size())
                .mapToObj(i -> share.apply(key(keys.get(i)), amounts.get(i)))
                .toList();
    }

    private Bytes32 account(@Nullable PrivateKey signer) {
        if (source != null) {
            return key(source);
        }
        if (signer == null) {
            throw new UsageException("--unsigned needs --source");
        }
        return signer.publicKey();
    }

    private TransactionBuilder builder(Bytes32 account, Optional<Sender> sender, Terminal terminal) throws IOException {
        TransactionBuilder builder = new TransactionBuilder(chainId(), account, payload())
                .feeType(feeType)
                .reference(
                        Objects.requireNonNullElse(referenceHash, tip.hash()),
                        Objects.requireNonNullElse(referenceTopoheight, tip.topoheight()));
        for (String coSigner : coSigners) {
            String[] parts = coSigner.split("=", 2);
            if (parts.length != 2 || !parts[0].matches("\\d{1,3}")) {
                throw new UsageException("--cosign takes ID=FILE, not '" + coSigner + "'");
            }
            builder.coSigner(Integer.parseInt(parts[0]), KeyFile.forSigning(Path.of(parts[1]), terminal::warn));
        }
        int size = TransactionOutput.requireDecoded(withoutSignature(builder)).size();
        if (fee != null) {
            return builder.fee(fee);
        }
        long least = builder.minimumFee(Math.max(coSignatures, coSigners.size()));
        return builder.fee(
                least > 0 && sender.isPresent() ? least + sender.get().surcharge(size) : least);
    }

    private static byte[] withoutSignature(TransactionBuilder builder) {
        return builder.assemble(new byte[Wire.SIGNATURE_BYTES]);
    }
}
