from django.apps import apps
from django.urls import include, path

from payment import CardPayment

urlpatterns = [
    path("checkout/payment-details/", CardPayment.as_view()),
    path("checkout/preview/", CardPayment.as_view(preview=True)),
    path("", include(apps.get_app_config("oscar").urls[0])),
]
