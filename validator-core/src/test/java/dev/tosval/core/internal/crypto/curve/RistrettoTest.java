package dev.tosval.core.internal.crypto.curve;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RistrettoTest {
    private final Ristretto ristretto = new Ristretto();

    @Test
    void shouldEncodeTheMultiplesOfTheStandardGenerator() {
        for (int i = 0; i < Rfc9496.MULTIPLES.size(); i++) {
            BigInteger minusI = BigInteger.valueOf(-i).mod(ORDER);

            assertThat(Numbers.commitment(BigInteger.ZERO, minusI, Rfc9496.MULTIPLES.get(1)))
                    .isEqualTo(Rfc9496.MULTIPLES.get(i));
        }
    }

    @Test
    void shouldEncodeWhatItDecoded() {
        for (Bytes32 encoding : Rfc9496.MULTIPLES) {
            Point point = new Point();

            assertThat(ristretto.decodeVartime(point, encoding.toArray())).isTrue();
            assertThat(encode(point)).isEqualTo(encoding);
        }
    }

    @Test
    void shouldRefuseInvalidEncodings() {
        assertThat(Rfc9496.INVALID).noneMatch(encoding -> ristretto.decodeVartime(new Point(), encoding.toArray()));
    }

    @Test
    void shouldDeriveElementsFromUniformBytes() throws NoSuchAlgorithmException {
        byte[] label = "Ristretto is traditionally a short shot of espresso coffee".getBytes(StandardCharsets.US_ASCII);

        assertThat(encode(ristretto.fromUniformBytes(
                        MessageDigest.getInstance("SHA-512").digest(label))))
                .hasToString("3066f82a1a747d45120d1740f14358531a8f04bbffe6a819f86dfe50f44a0a46");
    }

    @Test
    void shouldGetTheSameMultiplesOfHFromTheTableAsWithoutIt() {
        Random random = new Random(2);
        for (int i = 0; i < 200; i++) {
            BigInteger k = Numbers.awkward(random, ORDER);

            assertThat(Numbers.commitment(k, k, Bytes32.of(Generator.encoded())))
                    .isEqualTo(Bytes32.ZERO);
        }
    }

    private Bytes32 encode(Point point) {
        byte[] bytes = new byte[32];
        ristretto.encode(point, bytes);
        return Bytes32.of(bytes);
    }
}
