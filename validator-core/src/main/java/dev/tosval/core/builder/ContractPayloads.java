package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.crypto.HashToKey;
import dev.tosval.core.internal.wire.ContractPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.Arrays;
import java.util.List;

/**
 * Calling and deploying contracts. An asset may be deposited once in a call: the node would merge repeats, and then check
 * the signature against other bytes.
 */
public final class ContractPayloads {
    private static final byte[] ELF_MAGIC = {0x7f, 'E', 'L', 'F'};
    private static final int MAX_MODULE_BYTES = 10 << 20;

    private ContractPayloads() {}

    /** Calls an entry point with up to 255 deposits and 255 parameters. */
    public static Payload invoke(
            Bytes32 contract, List<Deposit> deposits, int entryId, long maxGas, List<Cell> parameters) {
        WireWriter out = write(new WireWriter().bytes32(contract), deposits)
                .u16(Encoding.within(entryId, 0, 0xFFFF, "the entry id"))
                .u64(maxGas)
                .u8(Encoding.within(parameters.size(), 0, Encoding.MAX_BYTE_COUNT, "the number of parameters"));
        parameters.forEach(cell -> cell.write(out));
        return new Payload(TransactionTypes.INVOKE_CONTRACT, out);
    }

    /** Deploys an ELF module. */
    public static Payload deploy(byte[] module) {
        return new Payload(TransactionTypes.DEPLOY_CONTRACT, module(module).bool(false));
    }

    /** Deploys an ELF module and calls its constructor. */
    public static Payload deploy(byte[] module, long maxGas, List<Deposit> deposits) {
        return new Payload(
                TransactionTypes.DEPLOY_CONTRACT,
                write(module(module).bool(true).u64(maxGas), deposits));
    }

    /** Returns the address that a module gets when this account deploys it. */
    public static Bytes32 address(Bytes32 deployer, byte[] module) {
        return ContractPayload.addressOf(deployer, Blake3.of(module, 0, module.length));
    }

    /** Returns the key that stands for a contract among a session key's allowed targets. */
    public static Bytes32 targetKey(Bytes32 contract) {
        return HashToKey.of(contract);
    }

    private static WireWriter module(byte[] module) {
        Encoding.within(module.length, ELF_MAGIC.length, MAX_MODULE_BYTES, "the length of a module");
        if (!Arrays.equals(module, 0, ELF_MAGIC.length, ELF_MAGIC, 0, ELF_MAGIC.length)) {
            throw new IllegalArgumentException("a module must start with 7f454c46, as an ELF file does");
        }
        return new WireWriter().u32(module.length).bytes(module);
    }

    private static WireWriter write(WireWriter out, List<Deposit> deposits) {
        Encoding.requireDistinct(deposits.stream().map(Deposit::asset).toList(), "the asset of a deposit");
        out.u8(Encoding.within(deposits.size(), 0, Encoding.MAX_BYTE_COUNT, "the number of deposits"));
        deposits.forEach(deposit -> out.bytes32(deposit.asset()).u8(0).u64(deposit.amount()));
        return out;
    }
}
