package dev.tosval.tool.wallet.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.trust.AgentId;
import dev.tosval.core.trust.TrustPayloads;
import dev.tosval.core.trust.state.FeedbackAuthorization;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.trust.TrustArguments;
import dev.tosval.history.internal.trust.TrustPayloadJson;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import dev.tosval.tool.wallet.build.BuildCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval tx trust authorize}. */
@Examples("tosval tx trust authorize --agent 1 --client bob.key --expiry 1000 --key owner.key")
@Command(
        name = "authorize",
        description = "Lets a client give feedback. Prints hex to hand to the client; it is not a transaction.")
final class AuthorizeCommand implements ToolCommand {
    @Option(
            names = "--key",
            required = true,
            paramLabel = "FILE",
            description = "Of the identity's owner or an operator.")
    private Path keyFile = Path.of("");

    @Option(names = "--agent", required = true, paramLabel = "ID", description = "The identity's number or agent id.")
    private String agent = "";

    @Option(
            names = "--client",
            required = true,
            paramLabel = "KEY",
            description = "An address, a public key or a key file.")
    private String client = "";

    @Option(
            names = "--expiry",
            required = true,
            paramLabel = "H",
            converter = UnsignedConverter.class,
            description = "The first topoheight at which it no longer holds.")
    private long expiry;

    @Option(
            names = "--index-limit",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "The highest index that the client's feedback may take. Default: 1.")
    private long indexLimit = 1;

    @Option(
            names = "--mandate",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "The signer's, as the identity lists it. Default: 1, the first owner's.")
    private long mandate = 1;

    @Option(
            names = "--chain-id",
            paramLabel = "N",
            description = "0 mainnet, 1 testnet, 2 stagenet, 3 devnet (default).")
    private int chainId = BuildCommand.DEVNET;

    @Override
    public int run(Terminal terminal) throws IOException {
        BuildCommand.requireChain(chainId);
        PrivateKey signer = KeyFile.forSigning(keyFile, terminal::warn);
        byte[] signed = TrustPayloads.authorize(terms(signer.publicKey()), signer);
        terminal.println(HexFormat.of().formatHex(signed));
        terminal.result(TrustPayloadJson.ofAuthorization(signed).put("hex", signed));
        return ExitCode.DONE;
    }

    private FeedbackAuthorization terms(Bytes32 signer) {
        try {
            return new FeedbackAuthorization(
                    TrustArguments.agent(agent, chainId),
                    BuildCommand.key(client, chainId),
                    indexLimit,
                    expiry,
                    chainId,
                    AgentId.REGISTRY,
                    signer,
                    mandate);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
