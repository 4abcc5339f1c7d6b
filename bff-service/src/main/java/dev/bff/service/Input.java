package dev.bff.service;

import dev.bff.api.Message;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * One named value that a command takes. A door turns it into an option, a field or a keyword.
 *
 * @param label a word for its value in help, such as {@code X}. {@code GRID}, {@code LIST} and {@code FROM,TO} declare a list
 * @param help what it means. It may mention other inputs as a {@link Message} does
 * @param yields whether it gives way to a plug-in's parameter of the same name
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public record Input(String name, Kind kind, String label, String help, Group group, boolean yields) {
    /** The forms of its value. */
    public enum Kind {
        /** A number, a word, or a list with commas. */
        VALUE,
        /** True or false. */
        FLAG,
        /** Any number of texts, each taken whole. */
        REPEATED
    }

    /** The headings under which inputs are listed, in their order. */
    public enum Group {
        /** What most calls need. */
        COMMON,
        /** How a table is read. */
        TABLE,
        /** The parameters of tests. */
        DESIGN,
        /** The forms of a result that tests convert. */
        OTHER_FORMS,
        /** The prior's parameters. */
        PRIOR,
        /** What H0 is. */
        NULL,
        /** How studies are pooled and broken down. */
        POOLING,
        /** How integrals are taken. */
        INTEGRATION,
        /** What is shown. */
        OUTPUT
    }

    /** Declares a common input that takes one value. */
    public static Input value(String name, String label, String help) {
        return new Input(name, Kind.VALUE, label, help, Group.COMMON, false);
    }

    /** Declares a common input that is true or false. */
    public static Input flag(String name, String help) {
        return new Input(name, Kind.FLAG, "", help, Group.COMMON, false);
    }

    /** Declares a common input that may be given many times. */
    public static Input repeated(String name, String label, String help) {
        return new Input(name, Kind.REPEATED, label, help, Group.COMMON, false);
    }

    /** Tells whether it is declared to take several values. */
    public boolean takesList() {
        return kind == Kind.REPEATED || Set.of("GRID", "LIST", "FROM,TO").contains(label);
    }

    /** Returns a copy under another heading. */
    public Input in(Group other) {
        return new Input(name, kind, label, help, other, yields);
    }

    /** Returns a copy that gives way to a plug-in's parameter of its name. An input that is added to a released command must. */
    public Input yielding() {
        return new Input(name, kind, label, help, group, true);
    }
}
