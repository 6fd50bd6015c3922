package dev.tosval.tool.wallet.trust;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.trust.TrustPayloads;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.wallet.build.BuildCommand;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval tx trust}, and the subcommands that make and change an identity. */
@Command(
        name = "trust",
        description = "Registers, rates and validates agents. Valid only under --extensions trust.",
        subcommands = {
            TrustCommands.RegisterIdentity.class,
            TrustCommands.TransferIdentity.class,
            TrustCommands.SetUri.class,
            TrustCommands.SetMetadata.class,
            TrustCommands.SetOperator.class,
            TrustCommands.Link.class,
            AuthorizeCommand.class,
            AssessmentCommands.GiveFeedback.class,
            AssessmentCommands.RevokeFeedback.class,
            AssessmentCommands.Respond.class,
            AssessmentCommands.RequestValidation.class,
            AssessmentCommands.AnswerValidation.class
        })
public final class TrustCommands {
    @Examples("tosval tx trust register --uri https://example.com/agent.json --key owner.key --send 127.0.0.1:8080")
    @Command(name = "register", description = "Makes an identity that the account owns.")
    static final class RegisterIdentity extends BuildCommand {
        @Option(names = "--uri", paramLabel = "URI", description = "Of the agent's registration file.")
        private String uri = "";

        @Option(names = "--metadata", paramLabel = "NAME=TEXT", description = "An entry. Repeat it for up to 16.")
        private Map<String, String> metadata = new HashMap<>();

        @Option(names = "--link", description = "Point the identity at the account.")
        private boolean link;

        @Override
        protected Payload payload() {
            Map<String, byte[]> values = new HashMap<>();
            metadata.forEach((name, text) -> values.put(name, text.getBytes(StandardCharsets.UTF_8)));
            return TrustPayloads.register(uri, values, link);
        }
    }

    @Examples("tosval tx trust transfer --agent 1 --to bob.key --key owner.key --send 127.0.0.1:8080")
    @Command(name = "transfer", description = "Hands an identity on. Its operators, link and authorizations end.")
    static final class TransferIdentity extends IdentityCommand {
        @Option(names = "--to", required = true, paramLabel = "KEY", description = "The new owner.")
        private String newOwner = "";

        @Override
        protected Payload payload() {
            return TrustPayloads.transfer(agent(), key(newOwner));
        }
    }

    @Examples("tosval tx trust set-uri --agent 1 --uri https://example.com/agent.json"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "set-uri", description = "Replaces an identity's URI.")
    static final class SetUri extends IdentityCommand {
        @Option(names = "--uri", required = true, paramLabel = "URI", description = "Up to 512 bytes.")
        private String uri = "";

        @Override
        protected Payload payload() {
            return TrustPayloads.setUri(agent(), uri);
        }
    }

    @Examples("tosval tx trust set-metadata --agent 1 --name model --value small"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "set-metadata", description = "Sets or deletes one metadata entry.")
    static final class SetMetadata extends IdentityCommand {
        @Option(names = "--name", required = true, paramLabel = "NAME", description = "The entry's key.")
        private String name = "";

        @Option(
                names = "--value",
                required = true,
                paramLabel = "TEXT",
                description = "Up to 512 bytes. An empty one deletes the entry.")
        private String value = "";

        @Override
        protected Payload payload() {
            return TrustPayloads.setMetadata(agent(), name, value.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Examples("tosval tx trust set-operator --agent 1 --operator bob.key --key owner.key --send 127.0.0.1:8080")
    @Command(name = "set-operator", description = "Appoints or removes an operator.")
    static final class SetOperator extends IdentityCommand {
        @Option(names = "--operator", required = true, paramLabel = "KEY", description = "Its account.")
        private String operator = "";

        @Option(names = "--remove", description = "Remove it, which ends its authorizations.")
        private boolean remove;

        @Override
        protected Payload payload() {
            return TrustPayloads.setOperator(agent(), key(operator), !remove);
        }
    }

    @Examples("tosval tx trust link --agent 1 --key owner.key --send 127.0.0.1:8080")
    @Command(name = "link", description = "Points an identity at the account, which must be its owner or an operator.")
    static final class Link extends IdentityCommand {
        @Option(names = "--remove", description = "Point it at no account instead.")
        private boolean remove;

        @Override
        protected Payload payload() {
            return TrustPayloads.setLink(agent(), !remove);
        }
    }
}
