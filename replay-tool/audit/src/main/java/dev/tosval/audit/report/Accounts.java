package dev.tosval.audit.report;

import dev.tosval.audit.activity.Roster;
import dev.tosval.core.bytes.Bytes32;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Names accounts on the page, and links to those that have a place on it. */
final class Accounts {
    private final Html html;
    private final Roster roster;
    private final Map<Bytes32, Integer> places = new HashMap<>();

    Accounts(Html html, Roster roster, List<Roster.Member> listed) {
        this.html = html;
        this.roster = roster;
        listed.forEach(member -> places.put(member.address(), places.size()));
    }

    String anchor(Bytes32 address) {
        return "a" + places.get(address);
    }

    void name(Bytes32 address) {
        roster.nameOf(address).ifPresent(name -> html.raw("<bdi>").text(name).raw("</bdi> "));
        html.address(address);
    }

    /** The link stands beside the address, since a tap on an address must select it. */
    void link(Bytes32 address) {
        name(address);
        if (places.containsKey(address)) {
            html.raw(" <a href=#" + anchor(address) + ">details</a>");
        }
    }
}
