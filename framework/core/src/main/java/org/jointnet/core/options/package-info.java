/** What a caller asks of a fit. */
package org.jointnet.core.options;
