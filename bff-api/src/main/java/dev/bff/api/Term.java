package dev.bff.api;

import java.util.Optional;
import org.apiguardian.api.API;

/**
 * A part of the studies' true effects that a curve can be about: their mean, a moderator, or their heterogeneity.
 *
 * @param name the word that chooses it, which for a moderator is its column
 */
@API(status = API.Status.MAINTAINED, since = "0.3.0")
public record Term(String name, Optional<Moderator> moderator) {
    /** The mean effect, where every moderator is at its centre. */
    public static final Term MEAN = new Term(Moderator.MEAN, Optional.empty());

    /** τ, the standard deviation of what the other terms leave of the true effects. */
    public static final Term HETEROGENEITY = new Term("heterogeneity", Optional.empty());

    /** Returns a moderator's term. */
    public static Term of(Moderator moderator) {
        return new Term(moderator.column(), Optional.of(moderator));
    }

    /** Tells whether its effect is a standard deviation, as those of heterogeneity and of a factor are. Its likelihood is then even. */
    public boolean isSize() {
        return equals(HETEROGENEITY) || moderator.filter(Moderator::isFactor).isPresent();
    }

    /** Returns the name of its coefficient among a model's unknowns and weights, which no column can take from another unknown. */
    public String coefficient() {
        return moderator.isPresent() ? "slope_" + name : name;
    }
}
