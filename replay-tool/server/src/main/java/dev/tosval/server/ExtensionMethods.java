package dev.tosval.server;

import dev.tosval.pipeline.Validator;
import dev.tosval.server.escrow.EscrowMethods;
import dev.tosval.server.rpc.RpcMethod;
import dev.tosval.server.trust.TrustMethods;
import java.util.List;

/** The one place where an opt-in rule set adds its JSON-RPC methods. */
final class ExtensionMethods {
    private ExtensionMethods() {}

    /** Returns the methods of the rule sets in {@link Validator#extensions()}. */
    static List<RpcMethod> of(Validator validator) {
        return validator.extensions().stream()
                .map(extension -> switch (extension) {
                    case ESCROW -> new EscrowMethods(validator).all();
                    case TRUST -> new TrustMethods(validator).all();
                })
                .flatMap(List::stream)
                .toList();
    }
}
