#include "io/text/silence.h"

#include <pthread.h>

#include <htslib/hts_log.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static unsigned long holders;
static enum htsLogLevel displaced = HTS_LOG_OFF; /* off if there is none to put back */

void silence_begin(void)
{
    pthread_mutex_lock(&lock);
    holders++;
    if (hts_get_log_level() != HTS_LOG_OFF) {
        displaced = hts_get_log_level();
        hts_set_log_level(HTS_LOG_OFF);
    }
    pthread_mutex_unlock(&lock);
}

void silence_end(void)
{
    pthread_mutex_lock(&lock);
    if (--holders == 0 && displaced != HTS_LOG_OFF) {
        /* Any other level was set by the program since, and stands. */
        if (hts_get_log_level() == HTS_LOG_OFF)
            hts_set_log_level(displaced);
        displaced = HTS_LOG_OFF;
    }
    pthread_mutex_unlock(&lock);
}
