/** Parts of the solvers' loops that jointnet's own methods share. They are no part of the API. */
package org.jointnet.core.iteration;
