package dev.bff.api;

import java.util.Map;
import org.apiguardian.api.API;

/**
 * A choice that a provider made because the user made none, with the nearest other choice. The framework repeats the result under that one, and
 * gives the warning only if a reader would conclude something else. So declare a guess wherever the data leave the choice open, and not where they
 * plainly show it.
 *
 * @param warning what was assumed, and the input that settles it
 * @param otherwise the other choice as the start of a sentence, such as "With unequal variances"
 * @param instead the inputs that make the other choice, by name
 * @param inTheEstimate whether a changed estimate counts too, and not only changed evidence
 */
@API(status = API.Status.STABLE, since = "0.3.0")
public record Guess(Message warning, String otherwise, Map<String, String> instead, boolean inTheEstimate) {
    /** Copies the inputs. */
    public Guess {
        instead = Map.copyOf(instead);
    }

    /** Declares a guess whose other choice is one value of one input. */
    public static Guess of(Message warning, String otherwise, Parameter input, Object value) {
        return new Guess(warning.about(input.name()), otherwise, Map.of(input.name(), value.toString()), true);
    }

    /** Returns a copy that has a say only if the evidence changes. That suits a choice which the estimate's own words state. */
    public Guess inTheEvidenceAlone() {
        return new Guess(warning, otherwise, instead, false);
    }
}
