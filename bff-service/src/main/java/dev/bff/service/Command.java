package dev.bff.service;

import dev.bff.api.InvalidInputException;
import dev.bff.core.Bff;
import java.util.List;
import java.util.Set;
import org.apiguardian.api.API;

/** One thing that bff does. Options, help, completion and the OpenAPI document all follow from its declarations. */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Command {
    /** What a command takes and gives, beyond its own inputs. */
    enum Trait {
        /** It takes the parameters of tests and priors. */
        MODEL,
        /** It also takes a statistic, in any of its forms. */
        DATA,
        /** It can read a table. */
        TABLE,
        /** It cannot do without one. */
        NEEDS_TABLE,
        /** Its result has a figure. */
        FIGURE,
        /** Its result has a page. */
        PAGE,
        /** Its result is rows that are written as they come, and is usually CSV. */
        STREAM,
        /** The table that it can read has a row for each observation of one study. */
        OBSERVATIONS
    }

    /** Returns the words that choose it, such as {@code curve} or {@code plugins list}. */
    String name();

    /** Returns what it does, in a line. */
    String summary();

    /** Returns its traits. */
    Set<Trait> traits();

    /** Returns its inputs, other than the parameters of providers. */
    List<Input> inputs(Bff engine);

    /**
     * Runs it.
     *
     * @throws InvalidInputException if the request is wrong
     */
    Result run(Call call);
}
