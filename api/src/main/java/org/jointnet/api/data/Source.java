package org.jointnet.api.data;

import java.io.Serializable;

/**
 * A file that data were read from.
 *
 * @param file its name, without the folder
 * @param sha256 the checksum of its bytes, in hexadecimal
 */
public record Source(String file, String sha256) implements Serializable {}
