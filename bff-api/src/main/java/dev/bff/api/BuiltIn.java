package dev.bff.api;

import org.apiguardian.api.API;

/**
 * Marks a provider that ships with a host, as bff's own do. It gives way to any other provider that has its id, or a
 * name that it has taken up since, so that adding it cannot break a user's plug-in.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public interface BuiltIn {}
