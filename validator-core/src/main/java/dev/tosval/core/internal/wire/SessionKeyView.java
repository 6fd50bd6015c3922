package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.state.SessionKey;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A session key, as an AddSessionKey payload carries it and as it is stored.
 *
 * <pre>
 * | u64 id | public key | u64 expiry | u64 cap | u16 n | n targets | u16 m | m assets |
 * </pre>
 */
public final class SessionKeyView {
    private static final int PUBLIC_KEY_OFFSET = 8;
    private static final int EXPIRY_OFFSET = 40;
    private static final int CAP_OFFSET = 48;
    private static final int TARGETS_OFFSET = 56;
    private static final int MAX_LIST_LENGTH = 1024;

    private final MutableBytes32 publicKey = new MutableBytes32();
    private byte[] bytes = new byte[0];
    private int offset;

    public SessionKeyView wrap(byte[] newBytes, int newOffset) {
        bytes = newBytes;
        offset = newOffset;
        publicKey.set(bytes, offset + PUBLIC_KEY_OFFSET);
        return this;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int offset() {
        return offset;
    }

    public int length() {
        return listEnd(assetList()) - offset;
    }

    public long keyId() {
        return BigEndian.getLong(bytes, offset);
    }

    public Bytes32 publicKey() {
        return publicKey;
    }

    public long expiryTopoheight() {
        return BigEndian.getLong(bytes, offset + EXPIRY_OFFSET);
    }

    public long cap() {
        return BigEndian.getLong(bytes, offset + CAP_OFFSET);
    }

    public int targetCount() {
        return BigEndian.getU16(bytes, targetList());
    }

    public Bytes32 target(int index, MutableBytes32 into) {
        return into.set(bytes, item(targetList(), index));
    }

    public boolean listsTarget(Bytes32 target) {
        return contains(targetList(), target);
    }

    public int assetCount() {
        return BigEndian.getU16(bytes, assetList());
    }

    public boolean listsAsset(Bytes32 asset) {
        return contains(assetList(), asset);
    }

    public SessionKey toSessionKey() {
        return new SessionKey(keyId(), publicKey, expiryTopoheight(), cap(), toList(targetList()), toList(assetList()));
    }

    public static byte[] encode(SessionKey key) {
        int items = key.allowedTargets().size() + key.allowedAssets().size();
        ByteBuffer out = ByteBuffer.allocate(TARGETS_OFFSET + 2 * Short.BYTES + items * Bytes32.LENGTH);
        out.putLong(key.keyId()).put(key.publicKey().toArray());
        out.putLong(key.expiryTopoheight()).putLong(key.maxValue());
        for (List<Bytes32> list : List.of(key.allowedTargets(), key.allowedAssets())) {
            if (list.size() > MAX_LIST_LENGTH) {
                throw new IllegalArgumentException("a session key's list holds 1024 items at most, not " + list.size());
            }
            out.putShort((short) list.size());
            list.forEach(item -> out.put(item.toArray()));
        }
        return out.array();
    }

    private int targetList() {
        return offset + TARGETS_OFFSET;
    }

    private int assetList() {
        return listEnd(targetList());
    }

    private static int item(int list, int index) {
        return list + Short.BYTES + index * Bytes32.LENGTH;
    }

    private int listEnd(int list) {
        return item(list, BigEndian.getU16(bytes, list));
    }

    private boolean contains(int list, Bytes32 value) {
        int end = listEnd(list);
        for (int at = item(list, 0); at < end; at += Bytes32.LENGTH) {
            if (value.matches(bytes, at)) {
                return true;
            }
        }
        return false;
    }

    private List<Bytes32> toList(int list) {
        return IntStream.range(0, BigEndian.getU16(bytes, list))
                .mapToObj(index -> Bytes32.read(bytes, item(list, index)))
                .toList();
    }
}
