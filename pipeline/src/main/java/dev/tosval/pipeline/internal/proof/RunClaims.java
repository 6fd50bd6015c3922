package dev.tosval.pipeline.internal.proof;

import java.util.ArrayList;
import java.util.List;

/** The signed privacy transactions of one run, in order. Filled by its verifier, and then the apply thread's. */
public final class RunClaims {
    final List<Claim> claims = new ArrayList<>(0);

    /** The statements' sizes, added up. */
    long size;

    public boolean isEmpty() {
        return claims.isEmpty();
    }

    public void clear() {
        claims.clear();
        size = 0;
    }

    void add(Claim claim) {
        claims.add(claim);
        size += claim.statement.size();
    }

    /** Returns where the transaction at an index of the run stands among the claims, or -1. */
    int placeOf(int index) {
        for (int place = 0; place < claims.size(); place++) {
            if (claims.get(place).index == index) {
                return place;
            }
        }
        return -1;
    }
}
