package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonOutput;
import dev.tosval.history.internal.records.StoredState;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The {@code accounts} of a state file, with their other assets. */
final class AccountSection implements StateSection {
    private static final String MEMBER = "accounts";
    private static final List<String> MEMBERS =
            List.of("address", "balance", "nonce", "frozen", "energy", "flags", "data", "uno", "assets");

    @Override
    public String member() {
        return MEMBER;
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Bytes32 address = Bytes32.ZERO;
        long balance = 0;
        long nonce = 0;
        long frozen = 0;
        long energy = 0;
        long flags = 0;
        String data = "";
        EncryptedBalance uno = EncryptedBalance.ZERO;
        List<Map.Entry<Bytes32, Long>> assets = List.of();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "address" -> address = in.bytes32();
                case "balance" -> balance = in.unsigned();
                case "nonce" -> nonce = in.unsigned();
                case "frozen" -> frozen = in.unsigned();
                case "energy" -> energy = in.unsigned();
                case "flags" -> flags = in.unsigned();
                case "data" -> data = HexFormat.of().formatHex(in.bytes());
                case "uno" -> uno = readEncryptedBalance(in);
                case "assets" -> assets = in.list(item -> readKeyedAmount(item, "asset", "balance"));
                default -> in.skipUnknown(MEMBERS);
            }
        }
        genesis.account(new Account(address, balance, nonce, frozen, energy, flags, data));
        if (!uno.isZero()) {
            genesis.encryptedBalance(address, uno);
        }
        for (Map.Entry<Bytes32, Long> asset : assets) {
            genesis.balance(address, asset.getKey(), asset.getValue());
        }
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        boolean anyEncrypted = state.hasEncryptedBalances(); // if not, a read for each account is saved
        state.forEachAccount((account, assets) -> write(
                out,
                account,
                assets,
                anyEncrypted ? state.view().encryptedBalance(account.address()) : EncryptedBalance.ZERO));
    }

    static void write(StateWriter out, Account account, Map<Bytes32, Long> assets, EncryptedBalance uno) {
        byte[] data = HexFormat.of().parseHex(account.data());
        JsonOutput json = out.record(MEMBER)
                .member("address", account.address())
                .member("balance", account.balance())
                .member("nonce", account.nonce())
                .member("frozen", account.frozen())
                .member("energy", account.energy())
                .member("flags", account.flags())
                .name("data")
                .hex(data, 0, data.length)
                .list("assets", assets.entrySet(), AccountSection::writeAsset);
        if (!uno.isZero()) {
            json.name("uno").hex(uno.toArray(), 0, EncryptedBalance.LENGTH);
        }
        json.endObject();
    }

    private static EncryptedBalance readEncryptedBalance(JsonInput in) {
        byte[] bytes = in.bytes();
        if (bytes.length != 0 && bytes.length != EncryptedBalance.LENGTH) {
            throw in.error("uno: expected " + EncryptedBalance.LENGTH + " bytes, found " + bytes.length);
        }
        return bytes.length == 0 ? EncryptedBalance.ZERO : EncryptedBalance.read(bytes, 0);
    }

    /** Reads an object of one key and one number. */
    static Map.Entry<Bytes32, Long> readKeyedAmount(JsonInput in, String keyName, String amountName) {
        Bytes32 key = Bytes32.ZERO;
        long amount = 0;
        for (in.enterObject(); in.nextMember(); ) {
            if (in.name().equals(keyName)) {
                key = in.bytes32();
            } else if (in.name().equals(amountName)) {
                amount = in.unsigned();
            } else {
                in.skipUnknown(List.of(keyName, amountName));
            }
        }
        return Map.entry(key, amount);
    }

    private static void writeAsset(JsonOutput json, Map.Entry<Bytes32, Long> asset) {
        json.beginObject()
                .member("asset", asset.getKey())
                .member("balance", asset.getValue())
                .endObject();
    }
}
