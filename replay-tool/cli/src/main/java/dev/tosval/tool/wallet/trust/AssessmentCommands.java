package dev.tosval.tool.wallet.trust;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.trust.TrustPayloads;
import dev.tosval.core.trust.state.Document;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.trust.TrustArguments;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.wallet.build.BuildCommand;
import dev.tosval.tool.wallet.build.HashConverter;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The subcommands of {@code tosval tx trust} for feedback and validation. */
final class AssessmentCommands {
    private static final String TAG = "Up to 32 bytes of text, or 64 hex digits.";

    private AssessmentCommands() {}

    abstract static class WithDocument extends IdentityCommand {
        @Option(names = "--uri", paramLabel = "URI", description = "Of a file with the details.")
        private String uri = "";

        @Option(names = "--hash", paramLabel = "HASH", converter = HashConverter.class, description = "Of that file.")
        private @Nullable Bytes32 hash;

        final Document document() {
            return new Document(uri, Optional.ofNullable(hash));
        }
    }

    abstract static class WithScore extends WithDocument {
        private static final int MAX_SCORE = 100;

        @Option(names = "--score", required = true, paramLabel = "N", description = "0 to 100.")
        private int score;

        final int score() {
            if (score < 0 || score > MAX_SCORE) {
                throw new UsageException("--score must be 0 to 100, not " + score);
            }
            return score;
        }
    }

    @Examples("tosval tx trust feedback --agent 1 --score 90 --authorization $HEX"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "feedback", description = "Rates an agent, as the client that an authorization names.")
    static final class GiveFeedback extends WithScore {
        @Option(
                names = "--authorization",
                required = true,
                paramLabel = "HEX",
                description = "From 'tx trust authorize'.")
        private String authorization = "";

        @Option(names = "--tag1", paramLabel = "TAG", description = TAG)
        private String tag1 = "";

        @Option(names = "--tag2", paramLabel = "TAG", description = TAG)
        private String tag2 = "";

        @Override
        protected Payload payload() {
            if (!authorization.strip().matches("(?i)([0-9a-f]{2})++")) {
                throw new UsageException("--authorization takes the hex that 'tx trust authorize' prints");
            }
            return TrustPayloads.giveFeedback(
                    agent(),
                    score(),
                    TrustArguments.tag(tag1),
                    TrustArguments.tag(tag2),
                    document(),
                    HexFormat.of().parseHex(authorization.strip()));
        }
    }

    @Examples("tosval tx trust revoke-feedback --agent 1 --index 1 --key owner.key --send 127.0.0.1:8080")
    @Command(name = "revoke-feedback", description = "Takes back the account's own feedback.")
    static final class RevokeFeedback extends IdentityCommand {
        @Option(
                names = "--index",
                required = true,
                paramLabel = "N",
                converter = UnsignedConverter.class,
                description = "From 1.")
        private long index;

        @Override
        protected Payload payload() {
            return TrustPayloads.revokeFeedback(agent(), index);
        }
    }

    @Examples("tosval tx trust respond --agent 1 --client bob.key --index 1 --uri https://example.com/reply"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "respond", description = "Appends a response to feedback. Give --uri or --hash.")
    static final class Respond extends WithDocument {
        @Option(names = "--client", required = true, paramLabel = "KEY", description = "Who gave the feedback.")
        private String client = "";

        @Option(
                names = "--index",
                required = true,
                paramLabel = "N",
                converter = UnsignedConverter.class,
                description = "Of that client's feedback, from 1.")
        private long index;

        @Override
        protected Payload payload() {
            return TrustPayloads.appendResponse(agent(), key(client), index, document());
        }
    }

    @Examples("tosval tx trust request-validation --agent 1 --validator bob.key --uri https://example.com/work"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "request-validation", description = "Asks a validator to check some work. Give --uri or --hash.")
    static final class RequestValidation extends WithDocument {
        @Option(names = "--validator", required = true, paramLabel = "KEY", description = "Who may answer.")
        private String validator = "";

        @Override
        protected Payload payload() {
            return TrustPayloads.requestValidation(agent(), key(validator), document());
        }
    }

    @Examples("tosval tx trust answer-validation --agent 1 --request " + BuildCommand.SOME_HASH
            + " --score 100 --key owner.key --send 127.0.0.1:8080")
    @Command(name = "answer-validation", description = "Responds to a request, as its validator.")
    static final class AnswerValidation extends WithScore {
        @Option(
                names = "--request",
                required = true,
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "The request_hash that 'tx decode' shows for the request.")
        private Bytes32 request = Bytes32.ZERO;

        @Option(names = "--tag", paramLabel = "TAG", description = TAG)
        private String tag = "";

        @Override
        protected Payload payload() {
            return TrustPayloads.answerValidation(agent(), request, score(), TrustArguments.tag(tag), document());
        }
    }
}
