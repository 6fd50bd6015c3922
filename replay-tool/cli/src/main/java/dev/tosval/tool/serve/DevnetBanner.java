package dev.tosval.tool.serve;

import dev.tosval.core.address.Address;
import dev.tosval.core.state.Globals;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.devnet.DevnetDirectory;
import dev.tosval.server.devnet.TestAccounts;
import dev.tosval.server.devnet.TestKey;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.wallet.build.BuildCommand;

/** What {@code tosval devnet} prints once it listens. */
record DevnetBanner(DevnetDirectory directory, Globals globals, boolean isKept) {
    private static final String TEST_KEYS =
            "These keys are the same on every development network. They are for tests only: anyone can spend what they hold.";

    void print(ServerOptions server, int port, Terminal terminal) {
        if (globals.chainId() != BuildCommand.DEVNET) {
            terminal.warn("warning: the state is of chain " + globals.chainId()
                    + ", so whatever a real key signs here is valid on that network too");
        }
        TestAccounts accounts = directory.accounts();
        terminal.println("Accounts, each started with " + Amounts.inTos(TestAccounts.FUNDS) + ":");
        accounts.owners().forEach(owner -> printKey(owner, terminal));
        terminal.println(
                "The last is an agent. Its controller, and its session key " + TestAccounts.SESSION_KEY_ID + ":");
        printKey(accounts.controller(), terminal);
        printKey(accounts.session(), terminal);
        terminal.println("The session key may pay the first two accounts up to "
                + Amounts.inTos(TestAccounts.SESSION_CAP) + " at a time, its fee included.");
        if (server.policies().isPresent()) {
            terminal.println(
                    "A policy binds an agent once it names the policy's hash: see 'tosval tx agent set-policy'.");
        }
        terminal.println(TEST_KEYS);
        terminal.println("");
        terminal.println(
                isKept ? "The history is in " + directory.path() + "." : "Nothing is kept: give --dir DIR for that.");
        server.announce(
                port,
                globals,
                new JsonObject()
                        .put("dir", directory.path())
                        .put(
                                "accounts",
                                accounts.owners().stream().map(this::account).toList())
                        .put("warning", TEST_KEYS),
                terminal);
    }

    private void printKey(TestKey key, Terminal terminal) {
        terminal.println("  " + address(key) + "  " + directory.keyFile(key));
    }

    private JsonObject account(TestKey owner) {
        TestAccounts accounts = directory.accounts();
        if (!owner.equals(accounts.agent())) {
            return key(owner).put("agent", false);
        }
        JsonObject session = key(accounts.session())
                .put("key_id", TestAccounts.SESSION_KEY_ID)
                .put(
                        "allowed_targets",
                        accounts.sessionTargets().stream().map(this::address).toList());
        return key(owner)
                .put("agent", true)
                .put("controller", key(accounts.controller()))
                .put("session_key", session);
    }

    private JsonObject key(TestKey key) {
        return new JsonObject()
                .put("address", address(key))
                .put("public_key", key.publicKey())
                .put("key_file", directory.keyFile(key));
    }

    private Address address(TestKey key) {
        return Address.of(key.publicKey(), globals.chainId());
    }
}
