/** How jointnet's own modules put names and numbers into words. It is no part of the API. */
package org.jointnet.api.wording;
