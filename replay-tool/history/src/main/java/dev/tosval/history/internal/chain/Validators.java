package dev.tosval.history.internal.chain;

import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import java.util.function.UnaryOperator;

/** Opens validators with the settings that cannot change a verdict, such as threads and kernel, already made. */
@FunctionalInterface
public interface Validators {
    /** Opens a validator on a store, after {@code setUp} has added to its builder. */
    Validator open(OpenStore store, UnaryOperator<ValidatorBuilder> setUp);
}
