package dev.bff.api;

import java.util.List;
import org.apiguardian.api.API;

/**
 * What every prior, test, integrator and pooling declares about itself.
 *
 * <p>A provider is found by {@link java.util.ServiceLoader} or registered by hand. It and all that it returns must be
 * safe to call from many threads.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface Provider {
    /** Returns the name by which users choose it: lower-case words joined by hyphens. */
    String id();

    /** Returns one line for help text and reports. */
    String description();

    /** Returns its inputs. Options, table columns, help, validation and the JSON record all follow from them. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** Returns values of its parameters at which to check it. Without any, the checks try some that its declarations allow. */
    @API(status = API.Status.MAINTAINED, since = "0.3.0")
    default List<Values> examples() {
        return List.of();
    }
}
