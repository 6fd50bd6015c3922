package dev.tosval.core.internal.wire;

import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.crypto.Blake3;
import java.util.Arrays;
import java.util.List;

/** Checks a transaction's bytes in one pass and points a view at them. One thread owns a decoder. */
public final class TransactionDecoder {
    private static final int VERSION = 1;
    private static final int BURN_LENGTH = 40;
    private static final int MIN_NAME_LENGTH = 3;
    private static final int MAX_NAME_LENGTH = 64;

    private final List<? extends PayloadFormat> extensions;
    private final WireReader in = new WireReader();
    private final ContractSyntax contracts = new ContractSyntax();
    private final long[] cosignerIds = new long[4];

    public TransactionDecoder(List<? extends PayloadFormat> extensions) {
        this.extensions = extensions;
    }

    /** Returns a new view of one whole array, already hashed. */
    public TransactionView decode(byte[] bytes) {
        TransactionView view = new TransactionView();
        decode(bytes, 0, bytes.length, view);
        BatchHasher hasher = new Blake3();
        view.hashWith(hasher);
        hasher.flush();
        return view;
    }

    /** Decodes exactly {@code length} bytes, which must not change while the view is in use. Does not hash. */
    public boolean decode(byte[] bytes, int offset, int length, TransactionView view) {
        read(bytes, offset, length, view);
        in.require(in.remaining() == 0, "bytes follow the signature");
        view.fault = in.fault();
        view.faultOffset = in.faultPosition() - offset;
        if (view.isDecoded() && TransactionTypes.isContract(view.type) && contracts.mayRepeat()) {
            Reencoder reencoder = new Reencoder();
            byte[] canonical = reencoder.reencode(view);
            read(canonical, 0, canonical.length, view);
            view.unstable = reencoder.isUnstable(view);
        }
        return view.isDecoded();
    }

    /** Returns the length of the transaction that starts the array, whatever follows, or -1 if none decodes. */
    public int lengthOfFirst(byte[] bytes) {
        read(bytes, 0, bytes.length, new TransactionView());
        return in.isOk() ? in.position() : -1;
    }

    private void read(byte[] bytes, int offset, int length, TransactionView view) {
        view.bytes = bytes;
        view.offset = offset;
        view.end = offset + length;
        view.unstable = false;
        view.joinedSigningBytes = null;

        in.wrap(bytes, offset, length);
        in.require(length > 0, "the transaction is empty, or its text is not hex");
        in.require(in.u8() == VERSION, "the version is not 1");
        in.u8(); // any chain id decodes
        in.bytes32(view.source);
        view.type = in.u8();
        skipPayload(view.type);
        view.payloadEnd = in.position();
        in.skip(Long.BYTES);
        in.require(in.u8() <= TransactionTypes.FEE_IN_UNO, "the fee type is unknown");
        in.skip(Long.BYTES);
        boolean privacy = TransactionTypes.isPrivacy(view.type);
        if (privacy) {
            PrivacySection.skip(view.type, in);
        }
        view.referenceOffset = in.position();
        in.skip(TransactionView.REFERENCE_LENGTH);
        view.cosignatureCount = in.bool() ? skipCosignatures() : TransactionView.NO_MULTISIG;
        in.skipSignature();
        if (privacy && in.isOk()) {
            joinSigningBytes(view);
        }
    }

    private void skipPayload(int type) {
        if (TransactionTypes.hasEntries(type)) {
            TransferEntries.skip(type, in);
            return;
        }
        switch (type) {
            case TransactionTypes.BURN -> in.skip(BURN_LENGTH);
            case TransactionTypes.MULTISIG -> MultisigPayload.skip(in);
            case TransactionTypes.INVOKE_CONTRACT -> contracts.skipInvoke(in);
            case TransactionTypes.DEPLOY_CONTRACT -> contracts.skipDeploy(in);
            case TransactionTypes.ENERGY -> EnergyPayload.skip(in);
            case TransactionTypes.REGISTER_NAME -> skipName();
            case TransactionTypes.AGENT_ACCOUNT -> AgentPayload.skip(in);
            default -> skipExtensionPayload(type);
        }
    }

    private void skipName() {
        int length = in.u8();
        in.require(length >= MIN_NAME_LENGTH && length <= MAX_NAME_LENGTH, "a name is not 3 to 64 bytes long");
        in.skipUtf8(length);
    }

    private void skipExtensionPayload(int type) {
        for (int i = 0; i < extensions.size(); i++) {
            if (extensions.get(i).hasType(type)) {
                extensions.get(i).skipPayload(type, in);
                return;
            }
        }
        in.fail("the transaction type is unknown");
    }

    private int skipCosignatures() {
        Arrays.fill(cosignerIds, 0);
        int count = in.u8();
        for (int i = 0; i < count && in.isOk(); i++) {
            int id = in.u8();
            long bit = 1L << (id % Long.SIZE);
            in.require((cosignerIds[id / Long.SIZE] & bit) == 0, "a multisig id repeats");
            cosignerIds[id / Long.SIZE] |= bit;
            in.skipSignature();
        }
        return count;
    }

    private static void joinSigningBytes(TransactionView view) {
        byte[] joined = new byte[view.signingLength()];
        int front = joined.length - TransactionView.REFERENCE_LENGTH;
        System.arraycopy(view.bytes, view.offset, joined, 0, front);
        System.arraycopy(view.bytes, view.referenceOffset, joined, front, TransactionView.REFERENCE_LENGTH);
        view.joinedSigningBytes = joined;
    }
}
