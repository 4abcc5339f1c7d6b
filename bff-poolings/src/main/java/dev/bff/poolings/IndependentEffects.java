package dev.bff.poolings;

import dev.bff.api.BuiltIn;
import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.NamedProvider;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/** The paper's model: the pooled log Bayes factor is the sum of the studies'. It declares a bias and a moderator only to say why it has neither. */
@API(status = API.Status.STABLE, since = "0.2.0")
public final class IndependentEffects extends NamedProvider implements Pooling, BuiltIn {
    /** Makes the pooling. */
    public IndependentEffects() {
        super("independent", "Each study has its own effect", PublicationBias.KIND, Moderators.COLUMNS);
    }

    @Override
    public String assumption() {
        return "Each study has its own true effect, drawn independently from the prior at ω, so the studies' Bayes factors multiply.";
    }

    @Override
    public Combination combine(Values values, EffectScale scale) {
        if (PublicationBias.isChosen(values) || values.has(Moderators.COLUMNS)) {
            Parameter cause = values.has(Moderators.COLUMNS) ? Moderators.COLUMNS : PublicationBias.KIND;
            throw Phrases.conflict(
                    cause,
                    "Under the independent model the studies have no shared or mean effect for {{" + cause.name()
                            + "}} to act on: set {{model}} to common, random or averaged.");
        }
        return Combination.independent().ignoring(List.of(Moderators.COLUMNS));
    }
}
