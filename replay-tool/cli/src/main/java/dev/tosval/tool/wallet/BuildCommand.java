package dev.tosval.tool.wallet;

import dev.tosval.core.address.Address;
import dev.tosval.core.builder.FeeType;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A {@code tx} subcommand that builds one transaction. A subclass adds its payload's options and nothing else. */
@Command(
        sortOptions = false,
        footer = {
            "",
            "KEY is an address, a public key in hex, or a key file.",
            "AMOUNT is in units, or in TOS as in 1.5TOS."
        })
public abstract class BuildCommand implements ToolCommand {
    private static final Pattern HEX_KEY = Pattern.compile("(?i)(0x)?[0-9a-f]{64}");
    private static final Pattern ADDRESS = Pattern.compile("(?i)(tos|tst)1[0-9a-z]{30,}");
    static final int DEVNET = 3;

    @Option(names = "--key", paramLabel = "FILE", description = "The key file that signs.")
    private @Nullable Path keyFile;

    @Option(names = "--unsigned", description = "Leave the signature as zeros, for 'tx sign'. Needs --source.")
    private boolean unsigned;

    @Option(
            names = "--source",
            paramLabel = "KEY",
            description = "The account, if its controller or a session key signs.")
    private @Nullable String source;

    @Option(
            names = "--nonce",
            required = true,
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "The account's next nonce.")
    private long nonce;

    @Option(
            names = "--chain-id",
            paramLabel = "N",
            description = "0 mainnet, 1 testnet, 2 stagenet, 3 devnet (default).")
    private int chainId = DEVNET;

    @Option(
            names = "--fee",
            paramLabel = "AMOUNT",
            converter = AmountConverter.class,
            description = "Default: the minimum.")
    private @Nullable Long fee;

    @Option(names = "--fee-type", paramLabel = "TYPE", description = "tos (default) or energy.")
    private FeeType feeType = FeeType.TOS;

    @Option(
            names = "--reference-hash",
            paramLabel = "HASH",
            converter = HashConverter.class,
            description = "Default: zeros.")
    private Bytes32 referenceHash = Bytes32.ZERO;

    @Option(
            names = "--reference-topoheight",
            paramLabel = "H",
            converter = UnsignedConverter.class,
            description = "Default: 0.")
    private long referenceTopoheight;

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

    /** Returns what the transaction does. An {@link IllegalArgumentException} is reported as bad usage. */
    protected abstract Payload payload();

    @Override
    public final int run(Terminal terminal) throws IOException {
        if (unsigned == (keyFile != null)) {
            throw new UsageException("give either --key FILE or --unsigned");
        }
        requireChain(chainId);
        PrivateKey signer = keyFile == null ? null : KeyFile.forSigning(keyFile, terminal::warn);
        byte[] wire;
        try {
            TransactionBuilder builder = builder(account(signer), terminal);
            wire = signer == null ? builder.assemble(new byte[TransactionView.SIGNATURE_LENGTH]) : builder.sign(signer);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        return output.deliver(wire, terminal);
    }

    /** Reads a KEY argument. An address must be of the transaction's network. */
    protected final Bytes32 key(String text) {
        return key(text, chainId);
    }

    static Bytes32 key(String text, int chainId) {
        if (HEX_KEY.matcher(text).matches()) {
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

    final int chainId() {
        return chainId;
    }

    static void requireChain(int chainId) {
        if (chainId < 0 || chainId > DEVNET) {
            throw new UsageException("--chain-id must be 0 to 3, not " + chainId);
        }
    }

    /** Reads a KEY argument that may be absent. */
    protected final @Nullable Bytes32 optionalKey(@Nullable String text) {
        return text == null ? null : key(text);
    }

    /** Pairs the n-th {@code --to} with the n-th {@code --amount}. */
    final <T> List<T> shares(List<String> keys, List<Long> amounts, BiFunction<Bytes32, Long, T> share) {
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

    private TransactionBuilder builder(Bytes32 account, Terminal terminal) throws IOException {
        TransactionBuilder builder = new TransactionBuilder(chainId, account, payload())
                .nonce(nonce)
                .feeType(feeType)
                .reference(referenceHash, referenceTopoheight);
        for (String coSigner : coSigners) {
            String[] parts = coSigner.split("=", 2);
            if (parts.length != 2 || !parts[0].matches("\\d{1,3}")) {
                throw new UsageException("--cosign takes ID=FILE, not '" + coSigner + "'");
            }
            builder.coSigner(Integer.parseInt(parts[0]), KeyFile.forSigning(Path.of(parts[1]), terminal::warn));
        }
        return builder.fee(fee != null ? fee : builder.minimumFee(Math.max(coSignatures, coSigners.size())));
    }
}
