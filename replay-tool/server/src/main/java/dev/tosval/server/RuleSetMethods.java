package dev.tosval.server;

import dev.tosval.core.state.Extension;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.escrow.EscrowMethods;
import dev.tosval.server.rpc.RpcMethod;
import dev.tosval.server.trust.TrustMethods;
import java.util.List;

/** The JSON-RPC methods of the opt-in rule sets. Each has a folder of its own, and one line here. */
@FunctionalInterface
interface RuleSetMethods {
    List<RpcMethod> on(Validator validator);

    static RuleSetMethods of(Extension ruleSet) {
        return switch (ruleSet) {
            case ESCROW -> EscrowMethods::on;
            case TRUST -> TrustMethods::on;
        };
    }
}
