package dev.tosval.tool.serve;

import dev.tosval.pipeline.Validator;
import dev.tosval.tool.rpc.RpcMethod;
import java.util.List;

/** The one place where an opt-in rule set adds its JSON-RPC methods. */
final class ExtensionMethods {
    private ExtensionMethods() {}

    /** Returns the methods of the rule sets in {@link Validator#extensions()}. */
    static List<RpcMethod> of(Validator validator) {
        return List.of();
    }
}
