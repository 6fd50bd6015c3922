package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.crypto.HashToKey;
import java.util.ArrayList;
import java.util.List;

/**
 * What the rules need of an InvokeContract or DeployContract payload.
 *
 * @param address the contract called, or the one that a deploy creates
 * @param maxGas 0 for a deploy without a constructor call
 * @param deposits each asset once
 */
public record ContractPayload(Bytes32 address, long maxGas, List<Deposit> deposits) {
    private static final int ADDRESS_PREFIX = 0xff;

    /** An amount handed to the contract. */
    public record Deposit(Bytes32 asset, long amount) {}

    public static ContractPayload of(TransactionView tx) {
        WireReader in = tx.payload(new WireReader());
        if (tx.type() == TransactionTypes.INVOKE_CONTRACT) {
            Bytes32 contract = in.bytes32();
            List<Deposit> deposits = readDeposits(in);
            in.skip(Short.BYTES);
            return new ContractPayload(contract, in.u64(), deposits);
        }
        int moduleLength = (int) in.u32();
        Bytes32 address = addressOf(tx.source(), Blake3.of(in.bytes(), in.position(), moduleLength));
        in.skip(moduleLength);
        return in.bool()
                ? new ContractPayload(address, in.u64(), readDeposits(in))
                : new ContractPayload(address, 0, List.of());
    }

    public static Bytes32 addressOf(Bytes32 deployer, Bytes32 moduleHash) {
        byte[] input = new WireWriter()
                .u8(ADDRESS_PREFIX)
                .bytes32(deployer)
                .bytes32(moduleHash)
                .toArray();
        return Blake3.of(input, 0, input.length);
    }

    /** Returns the key that stands for the contract in a session key's targets. */
    public Bytes32 targetKey() {
        return HashToKey.of(address);
    }

    private static List<Deposit> readDeposits(WireReader in) {
        List<Deposit> deposits = new ArrayList<>();
        for (int left = in.u8(); left > 0; left--) {
            Bytes32 asset = in.bytes32();
            in.skip(1);
            deposits.add(new Deposit(asset, in.u64()));
        }
        return deposits;
    }
}
