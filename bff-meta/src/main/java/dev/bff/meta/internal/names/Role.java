package dev.bff.meta.internal.names;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import java.util.Arrays;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What kind of quantity a column holds, with the words that say so. Of two roles in one name, the earlier here counts. */
public enum Role {
    /** A standard error. */
    SE("se", "se sei sterr stderr stderror"),
    /** A sampling variance. */
    VARIANCE("variance", "var variance v vi"),
    /** The lower end of an interval. */
    LOWER("ci_lower", "lower low lo lb ll lcl lci lwr l"),
    /** Its upper end. */
    UPPER("ci_upper", "upper high hi ub ul ucl uci upr u"),
    /** Peto's observed less expected events. */
    O_MINUS_E("o_minus_e", "oe ome"),
    /** A standard deviation. */
    SD("sd", "sd sdi stdev stddev std s"),
    /** An estimated effect. */
    EFFECT(
            "estimate",
            "estimate est effect es yi te b beta coef coeff coefficient slope giv statistic md wmd diff difference delta"
                    + " ate att itt impact lift uplift elasticity pcc lfc logfc ratio or aor rr hr ahr irr expb lor logit d di g gi smd zi zr fisherz"),
    /** A mean. */
    MEAN("mean", "mean means m avg average"),
    /** The time at risk. */
    TIME("time", "time py pyears persontime exposure"),
    /** Those without the event. */
    NON_EVENTS("non_events", "nonevents neg survivors alive"),
    /** Those with the event. */
    EVENTS(
            "events",
            "events event ev e x d r death deaths dead died cases responders resp successes success conv conversions converted converters orders clicks signups purchases passed pos"),
    /** The number observed. */
    SIZE(
            "n",
            "n size total tot number num participants patients subjects observations obs nobs visitors users impressions students randomized randomised"),
    /** A sample correlation. */
    CORRELATION("r", "cor corr correlation pearson pearsons r"),
    /** None that is known. */
    NONE("", "");

    /** The words that say that a column holds an effect, but not which. */
    static final Set<String> ANY_EFFECT = Set.of(
            "estimate", "est", "effect", "es", "yi", "b", "beta", "coef", "coeff", "coefficient", "mean", "log", "ln");

    private final String input;
    private final ImmutableSet<String> words;

    Role(String input, String words) {
        this.input = input;
        this.words = ImmutableSet.copyOf(Splitter.on(' ').omitEmptyStrings().split(words));
    }

    /** Returns the name of the input that it gives. That of one group has the group's number after it. */
    public String input() {
        return input;
    }

    /** Tells whether it says how precise an estimate is. */
    public boolean isUncertainty() {
        return this == SE || this == VARIANCE || isBound();
    }

    public boolean isBound() {
        return this == LOWER || this == UPPER;
    }

    /** Tells whether each group of a study has one of its own. */
    public boolean isOfAGroup() {
        return this == SD || this == MEAN || this == TIME || this == NON_EVENTS || this == EVENTS || this == SIZE;
    }

    boolean has(String word) {
        return words.contains(word);
    }

    static Set<String> wordsOf(Predicate<Role> chosen) {
        return Arrays.stream(values())
                .filter(chosen)
                .flatMap(role -> role.words.stream())
                .collect(Collectors.toUnmodifiableSet());
    }
}
