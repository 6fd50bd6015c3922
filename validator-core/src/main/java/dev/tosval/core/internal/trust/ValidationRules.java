package dev.tosval.core.internal.trust;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.trust.records.ValidationRecords;
import dev.tosval.core.internal.trust.wire.ValidationOperation;
import dev.tosval.core.internal.trust.wire.ValidationOperation.AnswerValidation;
import dev.tosval.core.internal.trust.wire.ValidationOperation.RequestValidation;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.core.trust.state.Validation;
import java.util.Optional;
import java.util.OptionalInt;

/** The validation registry. */
final class ValidationRules {
    private ValidationRules() {}

    static boolean allows(ValidationOperation operation, Identity identity, Judgement j) {
        return switch (operation) {
            case RequestValidation request ->
                Guards.isManager(identity, j)
                        && Guards.isNotZero(request.validator(), "the validator", j)
                        && Guards.isOutsider(request.validator(), identity, j)
                        && Guards.isGiven(request.request(), j)
                        && isNew(request, j);
            // Not checked for insiders again, or an owner could silence a validator by appointing it.
            case AnswerValidation answer -> isAskedOfSource(answer, j) && Guards.isScore(answer.score(), j);
        };
    }

    private static boolean isNew(RequestValidation request, Judgement j) {
        Bytes32 hash = ValidationOperation.requestHash(request.request());
        return new ValidationRecords(j.ledger()).find(request.agent(), hash).isEmpty()
                || j.outcome()
                        .about(hash)
                        .reject(
                                Verdict.VALIDATION_ALREADY_REQUESTED,
                                "identity {} already has a request {subject}",
                                request.agent());
    }

    private static boolean isAskedOfSource(AnswerValidation answer, Judgement j) {
        Optional<Validation> request = new ValidationRecords(j.ledger()).find(answer.agent(), answer.requestHash());
        if (request.isEmpty()) {
            return j.outcome()
                    .about(answer.requestHash())
                    .reject(Verdict.VALIDATION_NOT_FOUND, "identity {} has no request {subject}", answer.agent());
        }
        Bytes32 validator = request.get().validator();
        return validator.equals(j.tx().source())
                || j.outcome()
                        .about(validator)
                        .reject(Verdict.TRUST_UNAUTHORIZED, "only the validator {subject} may respond");
    }

    static void apply(ValidationOperation operation, Judgement j) {
        ValidationRecords records = new ValidationRecords(j.ledger());
        switch (operation) {
            case RequestValidation request ->
                records.add(new Validation(
                        request.agent(),
                        ValidationOperation.requestHash(request.request()),
                        request.validator(),
                        records.count(request.agent()) + 1,
                        records.countFor(request.validator()) + 1,
                        OptionalInt.empty(),
                        Bytes32.ZERO,
                        j.topoheight()));
            case AnswerValidation answer ->
                records.answer(
                        records.find(answer.agent(), answer.requestHash()).orElseThrow(),
                        answer.score() * Summary.BPS_PER_POINT,
                        answer.tag(),
                        j.topoheight());
        }
    }
}
