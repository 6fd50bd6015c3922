package dev.tosval.tool.serve;

import dev.tosval.pipeline.Validator;
import dev.tosval.tool.escrow.EscrowMethods;
import dev.tosval.tool.rpc.RpcMethod;
import dev.tosval.tool.trust.TrustMethods;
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
