package dev.tosval.tool.wallet;

import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.SessionKey;
import dev.tosval.tool.option.AmountConverter;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.wallet.build.AssetConverter;
import dev.tosval.tool.wallet.build.BuildCommand;
import dev.tosval.tool.wallet.build.HashConverter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval tx agent}. */
@Command(
        name = "agent",
        description = "Registers and runs an agent account.",
        subcommands = {
            AgentCommands.Register.class,
            AgentCommands.AddKey.class,
            AgentCommands.RevokeKey.class,
            AgentCommands.Freeze.class,
            AgentCommands.Unfreeze.class,
            AgentCommands.Rotate.class,
            AgentCommands.SetPolicy.class,
            AgentCommands.SetPool.class,
            AgentCommands.SetRoot.class
        })
final class AgentCommands {
    @Examples("tosval tx agent register --controller controller.key --policy-hash " + BuildCommand.SOME_HASH
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "register", description = "Makes the account an agent account.")
    static final class Register extends BuildCommand {
        @Option(
                names = "--controller",
                required = true,
                paramLabel = "KEY",
                description = "May sign all but admin payloads.")
        private String controller;

        @Option(
                names = "--policy-hash",
                required = true,
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "Names a policy; not zero.")
        private Bytes32 policyHash;

        @Option(
                names = "--energy-pool",
                paramLabel = "KEY",
                description = "Pays the fees: the owner or the controller.")
        private @Nullable String energyPool;

        @Option(
                names = "--session-key-root",
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "Turns session keys off.")
        private @Nullable Bytes32 root;

        @Override
        protected Payload payload() {
            return AgentPayloads.register(key(controller), policyHash, optionalKey(energyPool), root);
        }
    }

    @Examples("tosval tx agent add-key --id 1 --session-key session.key --expiry 1000 --max-value 5TOS"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "add-key", description = "Lets a session key sign within a scope.")
    static final class AddKey extends BuildCommand {
        @Option(
                names = "--id",
                required = true,
                paramLabel = "N",
                converter = UnsignedConverter.class,
                description = "An id that no stored key has.")
        private long id;

        @Option(names = "--session-key", required = true, paramLabel = "KEY", description = "The key to add.")
        private String sessionKey;

        @Option(
                names = "--expiry",
                required = true,
                paramLabel = "H",
                converter = UnsignedConverter.class,
                description = "The last block it may sign in.")
        private long expiry;

        @Option(
                names = "--max-value",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "The most one transaction may spend.")
        private long maxValue;

        @Option(names = "--target", paramLabel = "KEY", description = "Whom it may pay; repeat it. Default: anyone.")
        private List<String> targets = new ArrayList<>();

        @Option(
                names = "--asset",
                paramLabel = "ASSET",
                converter = AssetConverter.class,
                description = "What it may spend; repeat it. Default: anything.")
        private List<Bytes32> assets = new ArrayList<>();

        @Override
        protected Payload payload() {
            List<Bytes32> allowed = targets.stream().map(this::key).toList();
            return AgentPayloads.addSessionKey(new SessionKey(id, key(sessionKey), expiry, maxValue, allowed, assets));
        }
    }

    @Examples("tosval tx agent revoke-key --id 1 --key owner.key --send 127.0.0.1:8080")
    @Command(name = "revoke-key", description = "Deletes a session key.")
    static final class RevokeKey extends BuildCommand {
        @Option(
                names = "--id",
                required = true,
                paramLabel = "N",
                converter = UnsignedConverter.class,
                description = "The key's id.")
        private long id;

        @Override
        protected boolean isUrgent() {
            return true;
        }

        @Override
        protected Payload payload() {
            return AgentPayloads.revokeSessionKey(id);
        }
    }

    @Examples("tosval tx agent freeze --key owner.key --send 127.0.0.1:8080")
    @Command(name = "freeze", description = "Stops everything but the owner's admin payloads.")
    static final class Freeze extends BuildCommand {
        @Override
        protected boolean isUrgent() {
            return true;
        }

        @Override
        protected Payload payload() {
            return AgentPayloads.setStatus(1);
        }
    }

    @Examples("tosval tx agent unfreeze --key owner.key --send 127.0.0.1:8080")
    @Command(name = "unfreeze", description = "Makes the account active again.")
    static final class Unfreeze extends BuildCommand {
        @Override
        protected Payload payload() {
            return AgentPayloads.setStatus(0);
        }
    }

    @Examples("tosval tx agent rotate --controller successor.key --key owner.key --send 127.0.0.1:8080")
    @Command(name = "rotate", description = "Replaces the controller. Session keys stay.")
    static final class Rotate extends BuildCommand {
        @Option(names = "--controller", required = true, paramLabel = "KEY", description = "The new controller.")
        private String controller;

        @Override
        protected boolean isUrgent() {
            return true;
        }

        @Override
        protected Payload payload() {
            return AgentPayloads.rotateController(key(controller));
        }
    }

    @Examples("tosval tx agent set-policy --policy-hash " + BuildCommand.SOME_HASH
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "set-policy", description = "Replaces the policy hash.")
    static final class SetPolicy extends BuildCommand {
        @Option(
                names = "--policy-hash",
                required = true,
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "The new hash.")
        private Bytes32 policyHash;

        @Override
        protected Payload payload() {
            return AgentPayloads.updatePolicy(policyHash);
        }
    }

    @Examples("tosval tx agent set-pool controller.key --key owner.key --send 127.0.0.1:8080")
    @Command(name = "set-pool", description = "Names the account that pays the fees.")
    static final class SetPool extends BuildCommand {
        @Parameters(paramLabel = "KEY|none", description = "The owner or the controller.")
        private String pool;

        @Override
        protected Payload payload() {
            return AgentPayloads.setEnergyPool(pool.equals("none") ? null : key(pool));
        }
    }

    @Examples("tosval tx agent set-root none --key owner.key --send 127.0.0.1:8080")
    @Command(name = "set-root", description = "Sets the session key root, which turns session keys off.")
    static final class SetRoot extends BuildCommand {
        @Parameters(paramLabel = "HASH|none", description = "The root, or none to clear it.")
        private String root;

        @Override
        protected Payload payload() {
            return AgentPayloads.setSessionKeyRoot(root.equals("none") ? null : Bytes32.fromHex(root));
        }
    }
}
